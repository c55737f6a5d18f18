import { basename } from 'node:path';
import type { Settings, TeamRecord } from '../../../src-shared/model/project.ts';
import { learntFrom, recordCautions } from '../../../src-shared/risk/record.ts';
import { readHistory } from '../../formats/history-file.ts';
import { lessonsFromFile } from '../../risk/actuals.ts';
import { readInputFile } from './input-file.ts';
import { printNote } from './output.ts';

/** A batch reads its history once: it may be a pipe, and its notes are worth saying once. */
const records = new Map<string, Promise<TeamRecord | null>>();

async function recordIn(path: string): Promise<TeamRecord | null> {
  const { actuals, notes } = await readHistory(await readInputFile(path));
  for (const note of notes) printNote(`warning: ${path}: ${note}`);
  return lessonsFromFile(actuals, basename(path)).record;
}

/** `history` is the path of `--history`, or false for `--no-history`. Without either, the project's own record stands. */
export async function withHistory(settings: Settings, history?: string | false): Promise<Settings> {
  if (history === undefined) return settings;
  if (history === false) return { ...settings, record: null };
  if (!records.has(history)) records.set(history, recordIn(history));
  return { ...settings, record: await records.get(history) };
}

export function warnOfRecord(file: string, { record, correlation }: Settings): void {
  for (const caution of record ? recordCautions(record, correlation) : []) printNote(`warning: ${file}: ${caution}`);
}

/** People script against this: add fields freely, and never change or drop one. */
export function historyJson({ record, correlation }: Settings) {
  if (!record) return null;
  const { level, spread, weight } = learntFrom(record, correlation);
  const { file = null, tasks, ratio } = record;
  return { file, tasks, ratio, factor: Math.exp(level), spread, weight };
}
