import { mergeEdits, nearMatch } from '../../src-shared/model/people-edits.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import type { Resource } from '../../src-shared/model/project.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { toasts } from '../ui/toasts.svelte.ts';

const MOST_NAMED = 4;

/** Says that typing has added people, since a new name is as often a slip as a newcomer. */
export function announceNewPeople(open: OpenProject, added: Resource[]): void {
  if (added.length === 0) return;
  const { revision } = open.snapshot;
  const known = open.project.resources.filter(({ id }) => !added.some((each) => each.id === id));
  // After an undo, the id may have gone to someone else.
  const current = ({ id, name }: Resource) => [teamOf(open.project).get(id)].find((each) => each?.name === name);
  const undo = (people: Resource[]) => ({
    label: 'Undo',
    // Once more has been typed, undo would take back that instead.
    run: () =>
      open.snapshot.revision === revision && !open.saving
        ? open.undo()
        : open.edit(
            'Remove person',
            people.filter(current).map(({ id }) => ({ type: 'removeResource', id })),
          ),
  });
  const doubtful = added
    .flatMap((person) => [nearMatch(person.name, known)].flatMap((match) => (match ? { person, match } : [])))
    .slice(0, 2);
  const others = added.filter((each) => !doubtful.some(({ person }) => person === each));
  if (others.length > 0) {
    const names =
      others.length > MOST_NAMED
        ? `${others.length} people`
        : new Intl.ListFormat('en-GB').format(others.map(({ name }) => name));
    toasts.show(`Added ${names} to the project.`, undo(others));
  }
  for (const { person, match } of doubtful) {
    const run = () => {
      const [gone, kept] = [current(person), current(match)];
      return gone && kept && open.edit('Merge people', mergeEdits(open.project, gone, kept));
    };
    toasts.show(
      `Added ${person.name}: did you mean ${match.name}?`,
      { label: `Use ${match.name}`, run },
      undo([person]),
    );
  }
}
