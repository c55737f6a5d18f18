// What a script might ask of the command line. release.test.ts holds today's answers against a release's.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PSPLIB_SAMPLE } from '../../samples/psplib.ts';

/** Shares, a pool, all four link types, lags, hours, an outline, a date and a milestone. */
export const TEAM = `id,name,level,estimate,sd,predecessors,resources,not before
1,Prepare,0,,,,,
2,Scope,1,3d,1d,,Ana,
3,Design,1,4.5d,2d,2,"Ana, Ben 50%",
4,Build,0,,,,,
5,Service,1,6d,3d,3SS+2d,Ben 50%,
6,Screens,1,5d,,3,Cleo,
7,Import,1,12h,4h,2FS+1d,Ben,2027-03-10
8,Guide,1,2d,1d,6FF+1d,Ana,
9,Handover,0,1d,0,5SF+8d,Cleo,
10,Test,0,4d,2d,"5,6,7",Testers 2,
11,Audit,0,2d,1d,6FS-1d,Testers,
12,Ship,0,0,,"8,9,10,11",,
`;

const RULES = ['grd', 'lft', 'lst', 'spt', 'grpw', 'est', 'mts'];

export const COMMANDS = [
  ...RULES.map((rule) => `plan sample.sm --method ${rule}`),
  'plan sample.sm team.csv --method ga',
  'plan sample.sm --method ga --seed 7 --schedules 400 --chain priority --spread random',
  'plan team.csv --method ga --objective makespan --buffer cut-and-paste',
  'plan team.csv --method lft --schedule classic --sigmas 2',
  'plan link-types.csv semicolons.csv dotted-ids.csv title-and-gaps.csv no-namespace.xml --method lst',
  'plan release.csv --method lst --estimates safe',
  'plan ambiguous-dates.csv --method lst --date-order month-first',
  'plan cycle.csv release.csv --method lst',
  'plan release.csv --method nonsense',
  'track release.csv --updates release-updates.csv --method lst',
  'simulate team.csv --method lst --runs 500 --correlation 0.3',
  'simulate release.csv --method lft --runs 500 --buffer confidence --confidence 0.8',
  'simulate version-1.tautline --runs 300',
  ...['csv', 'mspdi', 'psplib', 'ics', 'xlsx', 'html', 'tautline'].map(
    (format) => `export release.csv --method lst --to ${format} --out out.${format}`,
  ),
];

export function layInputs(folder: string): void {
  cpSync(join(import.meta.dirname, '../../formats/testing/examples'), folder, { recursive: true });
  cpSync(join(import.meta.dirname, '../../store/testing/fixtures'), folder, { recursive: true });
  writeFileSync(join(folder, 'sample.sm'), PSPLIB_SAMPLE);
  writeFileSync(join(folder, 'team.csv'), TEAM);
}

/** `program` is the command line's entry. Gives the exit code, the lines of JSON, and what an export holds. */
export function runCommand(program: string, folder: string, command: string) {
  const args = [program, ...command.split(' '), '--start', '2027-03-01', '--json'];
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: folder }, (error, stdout) => {
      const lines = stdout.split('\n').filter(Boolean);
      const format = /--to (\w+)/.exec(command)?.[1];
      resolve({
        code: error ? error.code : 0,
        output: lines.map((line) => JSON.parse(line)),
        ...(format && { written: contentOf(format, readFileSync(join(folder, `out.${format}`), 'utf8')) }),
      });
    });
  });
}

/** As a program that reads the file would see it: by the names of columns, elements and fields. */
function contentOf(format: string, text: string): unknown {
  const lines = text.trim().split(/\r?\n/);
  const values = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, name, value]) => [name, value]);
  const byName = (pairs: string[][]) =>
    Object.fromEntries(
      [...Map.groupBy(pairs, ([name]) => name)].map(([name, all]) => [name, all.map(([, value]) => value)]),
    );
  switch (format) {
    case 'csv': {
      const [header, ...rows] = lines.map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
      return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at], cell])));
    }
    case 'mspdi':
      return byName(values(/<(Name|Start|Finish|Duration|PredecessorUID|LinkLag|Units)>([^<]*)</g));
    case 'ics':
      return byName(values(/^(DTSTART|DTEND|SUMMARY)[^:]*:(.*?)\r?$/gm));
    case 'psplib':
      return lines;
    case 'tautline':
      return JSON.parse(text).project;
    default:
      return text.slice(0, 2);
  }
}
