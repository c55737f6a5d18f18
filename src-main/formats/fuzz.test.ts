import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { parseEstimate, parseUncertainty } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { parseLinks } from '../../src-shared/model/notation.ts';
import { parseAssignments } from '../../src-shared/model/people-notation.ts';
import { readPeople } from './people-file.ts';
import { projectSchema, recordSchema } from '../../src-shared/model/project.ts';
import { recordOf } from '../../src-shared/risk/record.ts';
import { readHistory } from './history-file.ts';
import { UNITS } from './table/table.ts';
import { example, PATTERSON, read, written } from './testing/files.ts';

// FUZZ_SEED and FUZZ_TIMES make a longer run.
const [SEED, TIMES] = [Number(process.env.FUZZ_SEED ?? 1), Number(process.env.FUZZ_TIMES ?? 1)];
/** Far above what a file of a few kilobytes needs, so only runaway work meets them. Time is the processor's, not the clock's. */
const [MAX_BYTES, MAX_MICROSECONDS] = [300 * 2 ** 20, 5e6];

const folder = new URL('testing/tables/', import.meta.url);
const samples = (ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(new URL(name, folder)));

const PIECES = [
  ...[',', ';', '\t', '\n', '\n\n', '"', ' ', '   ', '-', '/', '.', '%', '#', '[', '{', '(', '&', '\0', '\ud83d', '周'],
  ...[
    '0',
    '1',
    '-1',
    '999',
    '99999999',
    '1e300',
    '1-999',
    '2/4/9',
    '9-2',
    '0.0001',
    '1.1.1',
    'W3',
    '7ed',
    '1SS+50%',
    'x0',
  ],
  ...[
    '2027-02-30',
    '1900-01-01',
    '2999-12-31',
    '29 Feb',
    '3/4',
    '#REF!',
    'Total',
    'Start',
    'Parent',
    'Level',
    '__proto__',
    'constructor',
  ],
  ...['<row>', '</c>', '<c r="ZZZ1" s="-1"><v>1e308</v></c>', ' outlineLevel="99"'],
];
const piece = fc.constantFrom(...PIECES);
const edits = fc.array(fc.tuple(fc.nat(9999), fc.constantFrom('put', 'swap', 'cut', 'repeat'), piece), {
  minLength: 1,
  maxLength: 4,
});

/** Changes whole cells and numbers as often as single characters, so that damage gets past the first check. */
function damage(text, changes) {
  const tokens = text.match(/[\p{L}\d][\p{L}\d .:-]*|[^]/gu);
  for (const [place, kind, put] of changes) {
    const at = place % tokens.length;
    if (kind === 'put') tokens[at] += put;
    else if (kind === 'repeat') tokens[at] += put.repeat(300);
    else tokens[at] = kind === 'swap' ? put : '';
  }
  return tokens.join('');
}

async function holds(inputs, run, runs) {
  const property = fc.asyncProperty(inputs, async (input) => {
    const [memory, time] = [process.memoryUsage.rss(), process.threadCpuUsage()];
    try {
      await run(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|NaN|\[object/);
    }
    expect(process.memoryUsage.rss() - memory).toBeLessThan(MAX_BYTES);
    expect(process.threadCpuUsage(time).user).toBeLessThan(MAX_MICROSECONDS);
  });
  await fc.assert(property, { seed: SEED, numRuns: runs * TIMES });
}

const opens = (name) => async (content) => projectSchema.parse((await read(name, content)).project);
const damaged = (texts) => fc.tuple(fc.constantFrom(...texts), edits).map(([text, changes]) => damage(text, changes));
const TIMEOUT = 60_000 * TIMES;

it('ends a damaged table in a project or an input error', { timeout: TIMEOUT }, () => {
  const texts = [...samples('.csv').map(String), example('release.csv'), 'Task,W1,W2,W3,W4\nDig,x,x,,\nPour,,,x,\n'];
  return holds(damaged(texts), opens('a.csv'), 600);
});

it('ends a damaged people file, or a list that uses it, in a project or an input error', { timeout: TIMEOUT }, () => {
  const people =
    'name,capacity,roles,days,focus,from,until,leave\nAna,,Backend;Review,Mon-Wed,80%,,2027-06-30,2027-04-01..2027-04-09;2027-05-03\nBen,2,Backend,,,2027-03-15,,\n';
  const tasks =
    'id,name,estimate,after,who,on,deadline\n1,Dig,2,,any Backend;Cy,,2027-03-05\n2,Cure,7ed,1,,,\n3,Show,1,2FS+2ed,Ana or Ben,2027-03-22,\n';
  const files = fc.oneof(
    fc.tuple(damaged([people]), fc.constant(tasks)),
    fc.tuple(fc.constant(people), damaged([tasks])),
  );
  return holds(
    files,
    async ([team, list]) => {
      const options = { team: await readPeople({ name: 'b.csv', bytes: Buffer.from(team) }), standIns: true };
      projectSchema.parse((await read('a.csv', list, options)).project);
    },
    400,
  );
});

it('ends a damaged workbook or archive in a project or an input error', { timeout: TIMEOUT }, async () => {
  const books = fc.constantFrom(
    ...samples('.xlsx'),
    await written((await read('a', example('release.csv'))).project, 'xlsx'),
  );
  const inPart = fc.tuple(books, fc.nat(), edits).map(([bytes, which, changes]) => {
    const parts = unzipSync(bytes);
    const names = Object.keys(parts).filter((name) => name.startsWith('xl/'));
    const name = names[which % names.length];
    return zipSync({ ...parts, [name]: Buffer.from(damage(Buffer.from(parts[name]).toString(), changes)) });
  });
  // The directory is at the end.
  const inArchive = fc
    .tuple(books, fc.nat(600), fc.constantFrom([0], [1], [255], [255, 255, 255, 255], [255, 255, 255, 7]))
    .map(([bytes, back, put]) => {
      const copy = Buffer.from(bytes);
      copy.set(put, copy.length - 4 - back);
      return copy;
    });
  await holds(fc.oneof(inPart, inArchive), opens('a.xlsx'), 200);
});

it('ends a damaged history in a record or an input error', { timeout: TIMEOUT }, () => {
  const texts = [
    'Task,Estimate,Actual (hours),% complete\nDig,2d,20,100\nPour,4h,3.5,100\nCure,1,2,50\n',
    'Issue key,Summary,Status,Original Estimate,Time Spent\nA-1,Login,Done,28800,36000\nA-2,Pay,To Do,7200,\n',
  ];
  const learns = async (text) =>
    recordSchema.parse(recordOf((await readHistory({ name: 'a.csv', bytes: Buffer.from(text) })).actuals));
  return holds(damaged(texts), learns, 400);
});

it('ends a damaged benchmark file in a project or an input error', { timeout: TIMEOUT }, async () => {
  const psplib = String(await written((await read('a', PATTERSON)).project, 'psplib'));
  await holds(damaged([psplib]), opens('a.sm'), 200);
  await holds(damaged([PATTERSON]), opens('a.rcp'), 100);
});

it('ends any text in a cell in a value or an input error', { timeout: TIMEOUT }, async () => {
  const texts = damaged([
    '1, 2SS+2d; 3FF-1,5d',
    '"a; b"SS+1d, "c"',
    'Ana, Ben[50%], Testers ×2',
    '2/4/9 h',
    'safe 1w 2d',
  ]);
  const find = (reference) => (/^\d+$/.test(reference) ? reference : undefined);
  const parsers = [
    (text) => parseLinks(text, find, UNITS).map(({ lag }) => lag),
    (text) => parseAssignments(text).map(({ units }) => units),
    (text) => [parseEstimate(text, UNITS).estimate],
    (text) => [parseUncertainty(text, UNITS).minutes ?? 0],
  ];
  await holds(
    fc.tuple(fc.constantFrom(...parsers), texts),
    ([parse, text]) => expect(parse(text).every(Number.isFinite)).toBe(true),
    1000,
  );
});
