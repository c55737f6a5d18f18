import { checkFileSize, type Warning } from '../reader.ts';
import { decodeText } from '../text.ts';
import { readCsvRows } from './csv.ts';
import type { Sheet } from './table.ts';
import { readWorkbook } from './xlsx.ts';

/** The sheets of any CSV or XLSX table. `score` says how much sense a row makes as a header, which settles a separator. */
export async function readSheets(
  { name, bytes }: { name: string; bytes: Uint8Array },
  score: (cells: string[]) => number,
  encoding?: string,
): Promise<{ sheets: Sheet[]; warnings: Warning[] }> {
  checkFileSize(name, bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.toString('hex', 0, 4) === '504b0304') return { sheets: await readWorkbook(buffer), warnings: [] };
  const { text, warnings } = await decodeText(bytes, encoding);
  return { sheets: [{ name: '', rows: readCsvRows(text, score) }], warnings };
}
