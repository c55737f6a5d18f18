// What the columns of an updates file hold.
import type { Field } from '../../src-shared/api/files.ts';
import { meaningsOf } from './table/headers.ts';
import { keyOf } from './table/vocabulary/index.ts';

const COLUMNS = {
  date: /^((status|update|report) ?)?date$|^as of$/,
  task: /^(task|task ?id|id|key|task name|name)$/,
  started: /^(actual ?)?start(ed)?( ?(on|date))?$/,
  finished: /^(actual ?)?(finish(ed)?|end(ed)?|done|completed)( ?(on|date))?$/,
  remaining: /^(days )?(remaining|left)( \(?(days|duration)\)?)?$/,
  state: /^(state|status|event|action)$/,
  reason: /^(reason|why)$/,
  people: /^(people|who|done by)$/,
  resumes: /^(resumes?|resuming|paused until|until)( ?(on|date))?$/,
};
export type Column = keyof typeof COLUMNS;

/** The columns that no task list has, in its other nine languages. */
const OWN_TERMS = Object.entries({
  date:
    'Datum, Stichtag, Statusdatum, Berichtsdatum, date d’état, date du point, fecha, fecha de estado, data, ' +
    'data de status, data do status, data stato, peildatum, дата, дата отчета, отчетная дата, 日期, 状态日期, ' +
    '报告日期, 日付, 状況報告日, 報告日',
  reason: 'Grund, raison, motif, motivo, razón, reden, причина, 原因, 理由',
}).map(([column, terms]) => [column as Column, new Set(terms.split(',').map(keyOf))] as const);

/** The fields of a task list that stand for each column, best first. */
const FIELDS: [Column, Field[]][] = [
  ['task', ['id', 'name']],
  ['started', ['actual-start', 'start']],
  ['finished', ['actual-finish', 'finish']],
  ['remaining', ['remaining']],
  ['state', ['status']],
];
/** A date that is planned or due is no news. */
const PLANNED =
  /plan|sched|due|target|deadline|fällig|soll|prév|échéance|previs|venc|scadenza|план|срок|计划|截止|予定|期[限日]/i;

export const plain = (text: string) => text.toLowerCase().replace(/[\s_-]+/g, ' ');
const englishColumn = (title: string) =>
  (Object.keys(COLUMNS) as Column[]).find((key) => COLUMNS[key].test(plain(title)));

export const isEnglish = (title: string) => englishColumn(title) !== undefined;

/** The file's own headers come first, and a task list's words fill the columns that they leave open. */
export function columnsOf(titles: string[]): (Column | undefined)[] {
  const columns = titles.map(
    (title) => englishColumn(title) ?? OWN_TERMS.find(([, keys]) => keys.has(keyOf(title)))?.[0],
  );
  // Where both are there, the English one is the column, and the other is the team's own.
  columns.forEach((column, at) => {
    if (!isEnglish(titles[at]) && titles.some((title) => englishColumn(title) === column)) columns[at] = undefined;
  });
  const meanings = titles.map((title, at) => (columns[at] || PLANNED.test(title) ? [] : meaningsOf(title)));
  for (const [column, fields] of FIELDS) {
    for (const field of fields) {
      const at = meanings.findIndex(
        (each, index) => !columns[index] && each.some((it) => it.sure && it.field === field),
      );
      if (at >= 0 && !columns.includes(column)) columns[at] = column;
    }
  }
  return columns;
}

/** How much sense a row makes as the header. */
export function score(cells: string[]): number {
  return new Set(columnsOf(cells).filter(Boolean)).size;
}
