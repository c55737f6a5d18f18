import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { buildPlan } from '../../planning/build-plan.ts';
import { readProject } from '../read-project.ts';
import { writeProject } from '../write-project.ts';

export const examplePath = (name) => fileURLToPath(new URL(`examples/${name}`, import.meta.url));
export const example = (name) => readFileSync(examplePath(name), 'utf8');

/** Reads text or bytes as a file of that name. A warning is given as one text, with its flags. */
export async function read(name, content, options = {}) {
  const result = await readProject({ name, bytes: Buffer.from(content) }, { startDate: '2027-03-01', ...options });
  return { ...result, warnings: result.warnings.map((each) => (each.flags ? `${each.text} ${each.flags}` : each)) };
}

/** What is read, without the places in the file and what identifies its bytes and headers. */
export async function meaning(name, content) {
  const { project, warnings, spread } = await read(name, content);
  return { project: { ...project, source: project.source?.rows }, warnings, spread };
}

/** Three jobs between the dummy first and last, and two resources. */
export const PATTERSON = `5 2
4 3
0 0 0 2 2 3
3 2 1 1 4
4 3 0 1 5
2 1 3 1 5
0 0 0 0
`;

/** The bytes of an export. */
export const written = async (project, format) =>
  Buffer.from((await writeProject(project, buildPlan(project), format)).content);

/** A workbook of one sheet. `parts` adds to its files, or replaces them. */
export const workbook = (sheetData, parts = {}) => {
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const files = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Plan" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'worksheet', '/xl/a.xml')}${link('b', 'styles', 'styles.xml')}${link('c', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/a.xml': `<worksheet><sheetData>${sheetData}</sheetData></worksheet>`,
    ...parts,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
  );
};

export const sheetRow = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join('')}</row>`;
