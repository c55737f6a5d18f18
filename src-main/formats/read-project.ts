import type { ImportFormat } from '../../src-shared/api/files.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { PRESET_SPREAD, type Project } from '../../src-shared/model/project.ts';
import { isPatterson, readPatterson } from './benchmark/patterson.ts';
import { isPsplib, readPsplib } from './benchmark/psplib.ts';
import { completeDraft } from './complete.ts';
import {
  checkFileSize,
  named,
  type Draft,
  type ReadOptions,
  type Source,
  type Spread,
  type Warning,
} from './reader.ts';
import { decodeText } from './text.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface OpenedFile extends Source, InputFile {
  format: ImportFormat;
  /** Of its text's encoding. */
  warnings: Warning[];
  isLegacy?: boolean;
}

export interface ReadResult {
  project: Project;
  /** All that was assumed or left out. */
  warnings: Warning[];
  /** What gave tasks without a deviation theirs. */
  spread: Spread;
  /** Why a task is not on its dates in the file, by its id. */
  moved?: Map<string, string>;
  outside?: Draft['outside'];
  draft: Draft;
}

type Recognised = Source & { format: ImportFormat };

const UNSUPPORTED = { kind: 'unsupported' } as const;
const KNOWN =
  'Tautline reads its own files, CSV and XLSX task lists, MS Project XML, GanttProject, PSPLIB and Patterson files.';

/** Reads a file of any known format into a valid project, or throws an `InputError` that names file, place and cause. */
export async function readProject(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  return projectOf(await openFile(file, options.encoding), options);
}

/** The slow half of reading, which no choice in the preview changes. */
export async function openFile({ name, bytes }: InputFile, codePage?: string): Promise<OpenedFile> {
  try {
    checkFileSize(name, bytes);
    const binary = await openBinary(name, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (binary) return { ...binary, name, bytes, warnings: [] };
    const { text, ...decoding } = await decodeText(bytes, codePage);
    return { ...(await openText(name, text, bytes)), name, bytes, ...decoding };
  } catch (error) {
    throw named(name, error);
  }
}

export function projectOf(file: OpenedFile, options: ReadOptions): ReadResult {
  let draft: Draft | undefined;
  try {
    draft = file.draft(options);
    const name = file.name.replace(/^.*[/\\]/, '').replace(/(?<=.)\.\w+$/, '');
    const { project, warnings, moved } = completeDraft(draft, file.format, name, options);
    const spread = options.spread ?? draft.spread ?? PRESET_SPREAD.medium;
    return {
      project,
      warnings: [...file.warnings, ...draft.warnings, ...warnings],
      spread,
      moved,
      outside: draft.outside,
      draft,
    };
  } catch (error) {
    throw named(file.name, error, draft);
  }
}

async function openBinary(name: string, bytes: Buffer): Promise<Recognised | undefined> {
  const startsWith = (hex: string) => bytes.subarray(0, hex.length / 2).toString('hex') === hex;
  if (startsWith('504b0304')) {
    const [{ readWorkbook }, { tableSource }] = await Promise.all([
      import('./table/xlsx.ts'),
      import('./table/source.ts'),
    ]);
    return { format: 'xlsx', ...tableSource(await readWorkbook(bytes)) };
  }
  if (startsWith('1f8b08')) {
    const draft = (await import('./tautline.ts')).readPackedTautline(bytes);
    return { format: 'tautline', draft: () => draft };
  }
  if (startsWith('25504446')) throw new InputError(`This is a PDF document. ${KNOWN}`, UNSUPPORTED);
  if (!startsWith('d0cf11e0')) return undefined;
  // Older Office files share one container, and differ in the names of its streams.
  const holds = (stream: string) => bytes.includes(stream, 0, 'utf16le');
  if (holds('EncryptedPackage'))
    throw new InputError('The workbook has a password. Save a copy without one.', UNSUPPORTED);
  if (bytes.includes('MSProject') || /\.mp[pt]$/i.test(name) || !(holds('Workbook') || /\.xls$/i.test(name))) {
    throw new InputError(
      "Tautline cannot read binary Office files such as MS Project's .mpp. In MS Project, choose File, Save As and the type XML Format (*.xml), then open that file.",
      UNSUPPORTED,
    );
  }
  throw new InputError(
    'This is an Excel 97–2003 workbook. In Excel, save it as .xlsx or CSV, then open that file.',
    UNSUPPORTED,
  );
}

/** The ending counts only when no format knows the content, so that a damaged file gets its own format's message. */
async function openText(name: string, text: string, bytes: Uint8Array): Promise<Recognised> {
  const start = text.search(/\S/);
  if (start < 0) throw new InputError('The file is empty.');
  const head = text.slice(start, start + 200);
  const fixed = (format: ImportFormat, draft: Draft): Recognised => ({ format, draft: () => draft });

  if (/^\{\s*("|\}|$)/.test(head)) return fixed('tautline', (await import('./tautline.ts')).readTautline(text, bytes));
  if (/^<([?!]|[\w:]+[\s>/])/.test(head)) {
    const root = await (await import('./xml.ts')).parseXml(text);
    if (root.name === 'Project') return fixed('mspdi', (await import('./mspdi/read.ts')).readMspdi(root));
    if (root.name === 'project' && root.all('tasks').length > 0) {
      return fixed('gan', (await import('./gan.ts')).readGan(root));
    }
    throw new InputError(
      `This XML file holds <${root.name}>, which is not a plan of MS Project or GanttProject.`,
      UNSUPPORTED,
    );
  }
  if (isPsplib(text)) return fixed('psplib', readPsplib(text));
  if (isPatterson(text)) return fixed('patterson', readPatterson(text));
  const { isCsv, openCsv } = await import('./table/csv.ts');
  if (isCsv(text) || /\.(csv|tsv|txt)$/i.test(name)) return { format: 'csv', ...openCsv(text) };
  if (/\.[sm]m$/i.test(name)) return fixed('psplib', readPsplib(text));
  if (/\.rcp$/i.test(name)) return fixed('patterson', readPatterson(text));
  if (/\.mpp$/i.test(name))
    throw new InputError('Tautline cannot read .mpp files. In MS Project, save the plan as XML.', UNSUPPORTED);
  throw new InputError(`This is not a kind of file that can be opened. ${KNOWN}`, UNSUPPORTED);
}
