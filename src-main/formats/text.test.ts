import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeText } from './text.ts';

const TEXT = 'id,name\n1,Café – Zoë\n';

it.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['utf-16be', false],
])('decodes %s (marked: %s) with no warning', async (encoding, addBOM) => {
  expect(await decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toEqual({ text: TEXT, warnings: [] });
});

it.each([
  ['windows-1252', TEXT],
  [
    'windows-1251',
    'id,name\n1,Разработка технического задания\n2,Согласование проекта с заказчиком\n3,Проверка и приемка работы\n',
  ],
  ['Shift_JIS', 'id,name\n1,設計レビューをおこなう\n2,テストのじゅんびをする\n3,リリースのおしらせを書く\n'],
])('decodes %s and says so', async (encoding, text) => {
  expect(await decodeText(iconv.encode(text, encoding))).toEqual({
    text,
    isLegacy: true,
    warnings: [
      { text: expect.stringContaining(encoding), flags: expect.stringContaining('--encoding'), about: 'encoding' },
    ],
  });
});

it('evens out line ends and composed letters', async () => {
  expect((await decodeText(Buffer.from('a\r\nb\rc\r\r\ne\u0301\x1a'))).text).toBe('a\nb\nc\né');
});

it('keeps UTF-8 that has a stray byte, and names its line', async () => {
  expect(await decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.from([0xff, 10])]))).toEqual({
    text: `${TEXT}\ufffd\n`,
    warnings: [expect.stringContaining('line 3')],
  });
});

it.each(['utf-8', 'utf-16le'])('refuses %s that is cut inside a character', async (encoding) => {
  await expect(decodeText(iconv.encode(TEXT.trim(), encoding).subarray(0, -1))).rejects.toThrow('cut off');
});

it('refuses a binary file', async () => {
  await expect(decodeText(Buffer.from('PK\x03\x04\x14\0\0\0\x08\0 and so on'))).rejects.toThrow('not a text file');
});
