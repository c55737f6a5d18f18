import { tick } from 'svelte';
import type { FileData, ImportChoices, PastedTasks, Preview } from '../../src-shared/api/files.ts';
import type { Snapshot } from '../../src-shared/api/projects.ts';
import type { RefreshPreview } from '../../src-shared/api/refresh.ts';
import { toFileData } from '../host/files.ts';
import { call } from '../state/api.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { attempt } from '../ui/toasts.svelte.ts';
import { earlierOpening, rememberFile, type EarlierOpening } from './opened-files.ts';

export interface Report {
  title: string;
  lead: string;
  warnings: string[];
}

/** What the preview of a file begins with. */
export const SUGGESTED: ImportChoices = { progress: 'keep' };

/** What to open, for a file that already has a project here. */
export type Reopening = 'earlier' | 'new';

/** The preview of a table that is pasted into a project, which may yet go in cell by cell. */
export interface Pasting {
  into: Snapshot['id'];
  asCells: () => void;
}

/** What the user is being asked. `close` lets the next step begin. */
type Step = { close: () => void } & (
  | {
      kind: 'preview';
      name: string;
      preview: Preview;
      accept: (choices: ImportChoices) => Promise<void>;
      pasting?: Pasting;
    }
  | { kind: 'refresh'; name: string; open: OpenProject; preview: RefreshPreview }
  | { kind: 'reopen'; name: string; earlier: EarlierOpening; choose: (choice: Reopening) => void }
  | { kind: 'report'; report: Report }
);

/** Takes files through the preview and the report, one at a time however many arrive together. */
class Imports {
  step = $state.raw<Step | null>(null);
  /** The name of the file that is being taken apart. */
  reading = $state<string | null>(null);
  /** How many files have been imported, refused or cancelled. */
  finished = $state(0);
  #queue = Promise.resolve();

  /** `load` runs when the file's turn comes, so that a drop of many files holds one in memory. */
  add(load: () => FileData | Promise<FileData>): void {
    this.#queue = this.#queue.then(async () => {
      await attempt(async () => this.#import(await load()));
      this.finished++;
    });
  }

  /** Takes a later export of a project's file through its preview. */
  refresh(file: FileData, open: OpenProject): void {
    const { name } = file;
    this.#queue = this.#queue.then(() =>
      attempt(async () => {
        this.reading = name;
        const preview = await call('refresh.preview', { id: open.id, file }).finally(() => (this.reading = null));
        await this.#ask((close) => ({ kind: 'refresh', name, open, preview, close }));
        await call('files.discard', { staged: preview.staged });
      }),
    );
  }

  /** Takes a pasted table through the preview. `cells` if it is to be pasted as it is, and null if that is cancelled. */
  async paste(text: string, into: Snapshot['id']): Promise<PastedTasks | 'cells' | null> {
    const file = await toFileData(new File([`${text}\n`], 'clipboard.tsv'));
    // What cannot be taken apart as a table is still text for cells.
    const preview = await call('files.preview', { file, into }).catch(() => null);
    if (!preview) return 'cells';
    let result: PastedTasks | 'cells' | null = preview.table ? null : 'cells';
    if (preview.table) {
      await this.#ask((close) => ({
        kind: 'preview',
        name: file.name,
        preview,
        close,
        pasting: {
          into,
          asCells() {
            result = 'cells';
            close();
          },
        },
        async accept(choices) {
          result = await call('files.readPasted', { file: preview.staged, choices, into });
          close();
        },
      }));
    }
    void attempt(() => call('files.discard', { staged: preview.staged }));
    return result;
  }

  async #import(file: FileData): Promise<void> {
    const { name } = file;
    this.reading = name;
    const preview = await call('files.preview', { file, choices: SUGGESTED }).finally(() => (this.reading = null));
    const run = (choices: ImportChoices) => call('files.import', { file: preview.staged, choices });
    let result: Awaited<ReturnType<typeof run>> | undefined;
    try {
      // No choice can mend a fault outside a table.
      if ('error' in preview.outcome && !preview.table) throw new Error(preview.outcome.error);
      if (preview.format === 'tautline') {
        if (!(await this.#wantsNewProject(file))) return;
        result = await run({});
        await rememberFile(file, result.snapshot.id, 'opened');
      } else {
        await this.#ask((close) => ({
          kind: 'preview',
          name,
          preview,
          close,
          async accept(choices) {
            result = await run(choices);
            close();
          },
        }));
      }
    } finally {
      void attempt(() => call('files.discard', { staged: preview.staged }));
    }
    if (!result) return;
    const { snapshot, warnings } = result;
    await workspace.adopt(snapshot);
    if (warnings.length === 0) return;
    const report = {
      title: 'Import report',
      lead: `${name} is now the project “${snapshot.project.name}”. This is what was assumed or left out:`,
      warnings,
    };
    await this.#ask((close) => ({ kind: 'report', report, close }));
  }

  /** Offers the project that the file became or came from, if there is one, and shows it if that is the choice. */
  async #wantsNewProject(file: FileData): Promise<boolean> {
    const earlier = await earlierOpening(file);
    if (!earlier) return true;
    let choice: Reopening | undefined;
    await this.#ask((close) => ({
      kind: 'reopen',
      name: file.name,
      earlier,
      close,
      choose(chosen) {
        choice = chosen;
        close();
      },
    }));
    if (choice === 'earlier') {
      const { project } = earlier;
      await (project.state === 'deleted' ? workspace.setState(project, 'active') : workspace.open(project.id));
    }
    return choice === 'new';
  }

  async #ask(stepOf: (close: () => void) => Step): Promise<void> {
    await new Promise<void>((resolve) => (this.step = stepOf(() => resolve())));
    this.step = null;
    await tick();
  }
}

export const imports = new Imports();
