import type { Look } from './table.ts';
import { visit } from './xlsx-parts.ts';
import type { Zip } from './zip.ts';

export interface CellStyle {
  /** Its number format, without what says nothing of the kind of number. */
  format: string;
  indent: number;
  look?: Look;
}

/** The numbered formats that matter here. */
const BUILT_IN: [number[], string][] = [
  [[2], '0.00'],
  [[9, 10], '0%'],
  [[14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58], 'd'],
  [[20, 21, 46], 'h'],
];

export async function stylesOf(zip: Zip, path: string): Promise<CellStyle[]> {
  const codes = new Map(BUILT_IN.flatMap(([ids, code]) => ids.map((id) => [id, code] as const)));
  const styles: CellStyle[] = [];
  const bolds: boolean[] = [];
  const fills: string[] = [];
  let section = '';
  await visit(zip, path, {
    open(name, attributes) {
      const { numFmtId, formatCode = '', fontId, fillId, rgb, theme, indexed, tint = '' } = attributes;
      if (['fonts', 'fills', 'cellXfs'].includes(name)) section = name;
      if (name === 'numFmt') codes.set(Number(numFmtId), formatCode.slice(0, 255));
      const path = `${section}/${name}`;
      if (path === 'fonts/font') bolds.push(false);
      if (path === 'fonts/b') bolds[bolds.length - 1] = !/^(0|false)$/.test(attributes.val ?? '');
      if (path === 'fills/fill') fills.push('');
      if (path === 'fills/fgColor') {
        const colour = `${rgb?.slice(-6) ?? (theme ? `theme ${theme}` : `index ${indexed}`)}${Number(tint) || ''}`;
        fills[fills.length - 1] = /^(FFFFFF|theme 0|index (1|9|64|65))$/i.test(colour) ? '' : colour;
      }
      if (path === 'cellXfs/xf') {
        const look = { bold: bolds[Number(fontId)] ?? false, fill: fills[Number(fillId)] ?? '' };
        // Colours, locales and literal text say nothing of what the number is.
        const format = (codes.get(Number(numFmtId)) ?? '').replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]/gi, '');
        styles.push({ format: format.toLowerCase(), indent: 0, ...((look.bold || look.fill) && { look }) });
      }
      const style = styles.at(-1);
      if (path === 'cellXfs/alignment' && style) style.indent = Number(attributes.indent) || 0;
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return styles;
}
