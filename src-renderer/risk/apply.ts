import type { Edit } from '../../src-shared/model/edits.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { toasts } from '../ui/toasts.svelte.ts';

/** An ordinary edit, with a note, since what it changes is in another view. The note undoes nothing but that edit. */
export async function applyWithUndo(open: OpenProject, label: string, edits: Edit[], note?: string): Promise<void> {
  await open.edit(label, edits);
  noteWithUndo(open, label, note);
}

/** For the change that has just been stored. */
export function noteWithUndo(open: OpenProject, label: string, note = `Applied: ${label}.`): void {
  const { revision } = open.snapshot;
  const run = () =>
    open.snapshot.revision === revision
      ? open.undo()
      : toasts.show('The project has changed since. Use Undo in the header.');
  toasts.show(note, { label: 'Undo', run });
}
