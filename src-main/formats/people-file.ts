import { InputError, located } from '../../src-shared/model/errors.ts';
import { checkCount } from '../../src-shared/model/validate.ts';
import type { InputFile } from './read-project.ts';
import { Findings, named, PlacedError, quote, shortPlace, type ReadOptions, type Warning } from './reader.ts';
import { dateReader } from './table/date-cells.ts';
import { personFieldOf } from './table/headers.ts';
import { parseCapacity, parseFocus, parseLeave, parseRoles, parseWeek, periodsIn } from './table/person-cells.ts';
import { checkId, looseKey } from './table/references.ts';
import { readSheets } from './table/sheets.ts';
import { HEADER_ROWS, NOTHING, type Sheet, type TableRow } from './table/table.ts';
import { means } from './table/vocabulary/index.ts';
import type { PersonField } from './table/vocabulary/language.ts';
import type { PeopleFile, Person } from './team.ts';

/** Room for decades of single days of leave. */
const MAX_CELL = 50_000;
const RULE = /^[`*=_~#-]{3,}$/;
const LISTS: readonly PersonField[] = ['roles', 'leave'];

function score(cells: string[]): number {
  const fields = new Set(cells.slice(0, 300).flatMap((cell) => personFieldOf(cell)?.field ?? []));
  return fields.has('name') ? fields.size : 0;
}

/** Reads a CSV or XLSX table with a person in each row. */
export async function readPeople(
  file: InputFile,
  options: Pick<ReadOptions, 'dateOrder' | 'encoding'> = {},
): Promise<PeopleFile> {
  try {
    const { sheets, warnings } = await readSheets(file, score, options.encoding);
    const { people, found } = peopleIn(sheets, options.dateOrder);
    const inFile = (warning: Warning): Warning =>
      typeof warning === 'string' ? `${file.name}: ${warning}` : { ...warning, text: `${file.name}: ${warning.text}` };
    return { name: file.name, people, warnings: [...warnings, ...found].map(inFile) };
  } catch (error) {
    throw named(file.name, error);
  }
}

/** The header that names the most fields, on any sheet, and the rows under it. */
function tableIn(sheets: Sheet[]): { header: TableRow; body: TableRow[] } {
  const tops = sheets.flatMap(({ name, rows }) =>
    rows.slice(0, HEADER_ROWS).map((header, at) => {
      const known = score(header.cells);
      // A title such as "People" is no header, and a workbook may hold the tasks too.
      const hints = Number(header.cells.filter(Boolean).length > 1) + Number(personFieldOf(name)?.field === 'name');
      return { header, rows, at, sense: known && known + hints / 3 };
    }),
  );
  const best = tops.sort((a, b) => b.sense - a.sense).at(0);
  if (!best) throw new InputError('The file is empty.');
  if (best.sense === 0) {
    throw new PlacedError(
      best.header.place,
      'A people file needs a header row with the column name, and any of capacity, roles, days, focus, from, until and leave.',
    );
  }
  return { header: best.header, body: best.rows.slice(best.at + 1) };
}

function peopleIn(sheets: Sheet[], dateOrder: ReadOptions['dateOrder']): { people: Person[]; found: string[] } {
  const { header, body } = tableIn(sheets);
  checkCount(body.length, 'resources');
  const findings = new Findings();
  const columns = new Map<PersonField, number[]>();
  const meanings = header.cells.flatMap((title, at) => {
    const meaning = personFieldOf(title);
    return meaning ? { ...meaning, at } : [];
  });
  for (const { field, at } of meanings.sort((a, b) => a.rank - b.rank)) {
    if (!columns.has(field) || LISTS.includes(field)) columns.set(field, [...(columns.get(field) ?? []), at]);
  }
  const titleOf = (at: number) => (header.cells[at] ? quote(header.cells[at]) : at + 1);
  const used = new Set([...columns.values()].flat());
  header.cells.forEach((_, at) => {
    if (!used.has(at) && body.some(({ cells }) => cells[at]))
      findings.add('These columns were left out', String(titleOf(at)));
  });

  const filled = ({ cells }: TableRow, field: PersonField) =>
    (columns.get(field) ?? []).filter((at) => cells[at] && (field === 'name' || !NOTHING.test(cells[at])));
  const rows = body.filter(({ cells }) => !header.cells.every((title, at) => title === (cells[at] ?? '')));
  const dates = rows.flatMap((row) =>
    (['from', 'until', 'leave'] as const)
      .flatMap((field) => filled(row, field))
      .flatMap((at) => periodsIn(row.cells[at].slice(0, MAX_CELL)).flat()),
  );
  const readDate = dateReader(dates, dateOrder);

  const people = new Map<string, Person>();
  for (const row of rows) {
    const placeOf = (at: number) => `${row.place}, column ${titleOf(at)}`;
    const read = <T>(field: PersonField, parse: (cell: string) => T): T[] =>
      filled(row, field).map((at) => {
        try {
          if (row.cells[at].length > MAX_CELL)
            throw new InputError(`The cell is over ${MAX_CELL.toLocaleString('en')} characters.`);
          return parse(row.cells[at]);
        } catch (error) {
          throw located(error, { at: placeOf(at) });
        }
      });
    if (row.cells.slice(header.cells.length).some(Boolean)) {
      throw new PlacedError(
        row.place,
        `The row has ${row.cells.length} cells and the header ${header.cells.length}. Put quotation marks round a cell that holds the separator.`,
      );
    }
    const name = read('name', checkId).at(0);
    const isBare = [...columns.keys()].every((field) => filled(row, field).length === 0);
    if (isBare || RULE.test(name ?? '') || means(name ?? '', 'total')) {
      findings.add('Left out as totals or remarks', shortPlace(row.place));
      continue;
    }
    if (!name) throw new PlacedError(placeOf(columns.get('name')?.[0] ?? 0), 'The row has no name.');
    const earlier = people.get(looseKey(name));
    if (earlier) {
      throw new PlacedError(row.place, `${quote(name)} is already on ${earlier.place}. Give each person one row.`);
    }
    const from = read('from', readDate).at(0);
    const roles = read('roles', parseRoles).flat();
    const fields = {
      capacity: read('capacity', parseCapacity).at(0),
      roles: roles.length > 0 ? roles.slice(0, 100) : undefined,
      days: read('days', parseWeek).at(0),
      focus: read('focus', parseFocus).at(0),
      from,
      until: read('until', (cell) => {
        const until = readDate(cell);
        if (from && until < from) throw new InputError(`The last day, ${until}, is before the first, ${from}.`);
        return until;
      }).at(0),
    };
    people.set(looseKey(name), {
      name,
      place: row.place,
      leave: read('leave', (cell) => parseLeave(cell, readDate)).flat(),
      ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
    });
  }
  if (people.size === 0) throw new InputError('The file has no people.');
  return { people: [...people.values()], found: findings.warnings };
}
