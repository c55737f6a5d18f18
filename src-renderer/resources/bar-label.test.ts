import { expect, test } from 'vitest';
import { barLabel } from './bar-label.ts';

test.each([
  ['Test the prototype', 46, 0, { place: 'inside', text: 'Test the prototype' }],
  ['QA', 26, 0, { place: 'inside', text: 'QA' }],
  ['予約画面の翻訳とレビュー', 70, 0, { place: 'inside', text: '予約画面の翻訳とレビュー' }],
  ['Interview clinic receptionists', 46, 200, { place: 'beside', text: 'Interview clinic receptionists' }],
  ['Interview clinic receptionists', 46, 20, { place: 'centred', text: '32' }],
  ['Do the regression', 20, 0, { place: 'centred', text: '32' }],
  ['Do the regression', 12, 0, null],
])('%s in %i pixels, with %i free after it', (name, width, free, label) => {
  expect(barLabel(name, '32', width, free)).toEqual(label);
});
