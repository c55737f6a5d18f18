import { isUtf8 } from 'node:buffer';
import { InputError } from '../../src-shared/model/errors.ts';
import { PlacedError, quote, type Warning } from './reader.ts';

const WESTERN = 'windows-1252';
const LATIN = /^(ISO-8859-[129]|windows-125[02478])$/;

export interface DecodedText {
  /** With no byte-order mark, and `\n` for every line end. */
  text: string;
  warnings: Warning[];
  /** Nothing in the file names its code page, so it was guessed or given. */
  isLegacy?: boolean;
}

/**
 * Every text format is decoded here: UTF-8, UTF-16 with or without its mark, or a legacy code page.
 * `codePage` replaces the guess for text that is not Unicode.
 */
export async function decodeText(bytes: Uint8Array, codePage?: string): Promise<DecodedText> {
  const encoding = unicodeEncodingOf(bytes);
  const unicode = new TextDecoder(encoding).decode(bytes);
  if (unicode.includes('\0')) {
    throw new InputError('This is not a text file: it holds zero bytes.');
  }
  const { text, ...found } = unicode.includes('\ufffd')
    ? await mend(bytes, encoding, unicode, codePage)
    : { text: unicode, warnings: [] };
  // Ctrl-Z ends files that DOS programs wrote.
  const body = (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^\ufeff+/, '');
  const lines = body.replace(/\r\r?\n|\r/g, '\n');
  // Normalising copies the whole text, and changes nothing below the first combining mark.
  return { text: /[\u0300-\uffff]/.test(lines) ? lines.normalize('NFC') : lines, ...found };
}

/** Tells Unicode that is cut off or has a few stray bytes from text in a code page. */
async function mend(bytes: Uint8Array, encoding: string, unicode: string, codePage?: string): Promise<DecodedText> {
  const head = unicode.slice(0, 1_000_000);
  const count = (pattern: RegExp) => head.match(pattern)?.length ?? 0;
  const marked = encoding !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb);
  if (!marked && !isUtf8(bytes) && (codePage || count(/\ufffd/g) > count(/[\u0080-\ufffc]/g)))
    return decodeLegacy(bytes, codePage);
  const first = unicode.indexOf('\ufffd');
  const place = `line ${unicode.slice(0, first).split('\n').length}`;
  if (first === unicode.length - 1) throw new PlacedError(place, 'The file is cut off in the middle of a character.');
  return { text: unicode, warnings: [`Some characters are damaged, the first on ${place}. They show as \ufffd.`] };
}

function unicodeEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Unmarked UTF-16 shows in the zero half of its digits and separators.
  const head = bytes.subarray(0, 1000);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[1] - zeros[0]) <= head.length / 5) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

async function decodeLegacy(bytes: Uint8Array, codePage?: string): Promise<DecodedText> {
  const [{ analyse }, { default: iconv }] = await Promise.all([import('chardet'), import('iconv-lite')]);
  if (codePage) {
    if (!iconv.encodingExists(codePage))
      throw new InputError(`${quote(codePage)} is not a code page, such as windows-1251.`);
    return { text: iconv.decode(Buffer.from(bytes), codePage), warnings: [], isLegacy: true };
  }
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/i.exec(Buffer.from(bytes.subarray(0, 200)).toString())?.[1];
  if (declared && !/^(utf|ucs|(us-)?ascii)/i.test(declared) && iconv.encodingExists(declared)) {
    return { text: iconv.decode(Buffer.from(bytes), /8859-1$/.test(declared) ? WESTERN : declared), warnings: [] };
  }
  // Headers and numbers in ASCII would outvote the few words that tell the code page.
  const words =
    Buffer.from(bytes.subarray(0, 100_000))
      .toString('latin1')
      .match(/[@-~\x80-\xff]+/g)
      ?.filter((word) => /\P{ASCII}/u.test(word))
      .join(' ') ?? '';
  // A few accents are too little to detect from. Whole words outside ASCII mark another script.
  const isOtherScript = /\P{ASCII}{3}/u.test(words) && words.replace(/\p{ASCII}/gu, '').length > words.length / 2;
  const sample = isOtherScript
    ? Buffer.from(` ${words} `.padEnd(1000, `${words} `), 'latin1')
    : bytes.subarray(0, 100_000);
  const guess = analyse(sample).find(({ name }) => !/^UTF|ASCII/.test(name) && !(isOtherScript && LATIN.test(name)));
  const trusted = guess && (guess.confidence >= 50 || isOtherScript);
  const encoding = trusted && guess.name !== 'ISO-8859-1' && iconv.encodingExists(guess.name) ? guess.name : WESTERN;
  return {
    isLegacy: true,
    text: iconv.decode(Buffer.from(bytes), encoding),
    warnings: [
      {
        text: `The file is not UTF-8, and was read as ${encoding}. If names look wrong, choose another code page.`,
        flags: '--encoding NAME for another code page',
        about: 'encoding',
      },
    ],
  };
}
