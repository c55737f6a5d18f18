import type { Change, ChangeKind, Clash, RefreshAnswers, Side } from '../../../src-shared/api/refresh.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { Findings } from '../reader.ts';

const MAX_TEXT = 300;
const shown = (text: string) => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text || 'none');

/** What a refresh changes, and how each clash between the two sides was settled. */
export class Ledger {
  readonly changes: Change[] = [];
  readonly clashes: Clash[] = [];
  readonly findings = new Findings();
  readonly #prefer?: Side;
  readonly #sides: Map<string, Side>;

  constructor({ prefer, sides }: RefreshAnswers) {
    this.#prefer = prefer;
    this.#sides = new Map(sides);
  }

  add(task: Task, kind: ChangeKind, detail: string): void {
    this.changes.push({ kind, task: task.id, name: nameOf(task), detail });
  }

  addEdit(task: Task, kind: ChangeKind, field: string, from: string, to: string): void {
    this.add(task, kind, `${kind === 'changed' ? `${field}: ` : ''}${shown(from)} → ${shown(to)}`);
  }

  /** Records a clash, and says whether the file wins it. */
  takesFile(task: Task, field: string, project: string, file: string, side: Side = 'file'): boolean {
    const key = `${field} of ${task.id}`;
    const taken = this.#sides.get(key) ?? this.#prefer ?? side;
    const texts = { project: shown(project), file: shown(file) };
    this.clashes.push({ key, task: task.id, name: nameOf(task), field, ...texts, taken });
    return taken === 'file';
  }
}
