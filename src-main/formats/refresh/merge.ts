// The three-way merge of one task: what the last file said, what the project has, and what this file says.
import type { Field } from '../../../src-shared/api/files.ts';
import type { TimeUnits } from '../../../src-shared/model/durations.ts';
import { formatLinks } from '../../../src-shared/model/notation.ts';
import type { Team } from '../../../src-shared/model/people.ts';
import type { Assignment, Link } from '../../../src-shared/model/project.ts';
import type { SourceRow } from '../../../src-shared/model/source.ts';
import { linkMark, marksOf, MERGED, MERGED_FIELDS, predecessorIn, type Row } from './fields.ts';
import type { Ledger } from './ledger.ts';

export interface MergeContext {
  units: TimeUnits;
  team: Team;
  ledger: Ledger;
  /** Whether the file has a column for one of these. */
  holds(columns: Field[]): boolean;
  /** The project's ids of the file's tasks. */
  inFile: ReadonlySet<string>;
  /** Whether the project has the task, or is about to. */
  exists(id: string): boolean;
}

/** `silent` names the fields of which the file says nothing for this task. */
export function mergeTask(
  mine: Row,
  theirs: Row,
  base: SourceRow | undefined,
  silent: readonly string[],
  context: MergeContext,
): Pick<SourceRow, 'said' | 'links'> & { row: Row } {
  const { units, team, ledger } = context;
  const said = marksOf(theirs, units);
  let row = mine;
  for (const [key, field] of MERGED_FIELDS) {
    const [former = '', filed = ''] = key === 'name' ? [base?.name, theirs.name] : [base?.said[key], said[key]];
    if (filed === former) continue;
    // An export that leaves out a summary has nothing to put its tasks under.
    const isOrphan = field === MERGED.parent && !filed && !context.inFile.has(former);
    if (isOrphan || silent.includes(key) || (field.columns && !context.holds(field.columns))) {
      if (former) said[key] = former;
      else Reflect.deleteProperty(said, key);
      continue;
    }
    const own = field.mark(mine, units);
    if (own === filed) continue;
    const chosen = field === MERGED.people ? withinChoices(mine.assignments, theirs.assignments, team) : undefined;
    const [from, to] = [mine, theirs].map((each) => field.show(each, units, team));
    if (!chosen && own !== former && !ledger.takesFile(mine, field.label, from, to, field.side)) continue;
    row = { ...row, ...(chosen ? { assignments: chosen } : field.pick(theirs)) };
    ledger.addEdit(row, field.kind, field.label, from, to);
  }
  const { links, marks } = mergeLinks(row, theirs, base?.links ?? [], context);
  return { row: withSoundSafeEstimate(links === row.links ? row : { ...row, links }, mine), said, links: marks };
}

/** Where the file names people whom the project's choices allow, the choices stay and those people fill them. */
function withinChoices(mine: Assignment[], theirs: Assignment[], team: Team): Assignment[] | undefined {
  if (mine.length !== theirs.length || theirs.some(({ choice }) => choice) || !mine.some(({ choice }) => choice))
    return undefined;
  const left = [...theirs];
  const filled = mine.flatMap((need) => {
    const at = left.findIndex(({ resource }) =>
      need.choice ? team.isCandidate({ ...need, resource }) : resource === need.resource,
    );
    return at < 0 ? [] : { ...need, resource: left.splice(at, 1)[0].resource };
  });
  return left.length === 0 ? filled : undefined;
}

/** A safe estimate that a new estimate has overtaken keeps its distance from it. */
function withSoundSafeEstimate(row: Row, { estimate }: Row): Row {
  const { uncertainty } = row;
  if (uncertainty.kind !== 'safe' || row.estimate === estimate || uncertainty.minutes > row.estimate) return row;
  return { ...row, uncertainty: { kind: 'safe', minutes: row.estimate + Math.max(0, uncertainty.minutes - estimate) } };
}

function mergeLinks(mine: Row, theirs: Row, base: string[], context: MergeContext): { links: Link[]; marks: string[] } {
  const { units, ledger, inFile } = context;
  if (!context.holds(['predecessors', 'successors'])) return { links: mine.links, marks: base };
  const mark = (link: Link) => linkMark(link, units);
  // An export leaves out the links from a task that it leaves out, and that is no news of them.
  const stated = new Set(theirs.links.map(({ task }) => task));
  const unspoken = base.filter((each) => !inFile.has(predecessorIn(each)) && !stated.has(predecessorIn(each)));
  const marks = [...theirs.links.map(mark), ...unspoken];
  const [former, filed] = [new Set(base), new Set(marks)];
  let links = mine.links.filter((link) => filed.has(mark(link)) || !former.has(mark(link)));
  let isChanged = links.length < mine.links.length;
  for (const link of theirs.links) {
    if (former.has(mark(link)) || !context.exists(link.task)) continue;
    const rival = links.find(({ task, type }) => task === link.task && type === link.type);
    if (rival && mark(rival) === mark(link)) continue;
    const [own, other] = [rival ?? link, link].map((each) => formatLinks([each], units));
    if (rival && !ledger.takesFile(mine, `Link from ${link.task}`, own, other)) continue;
    links = [...links.filter((each) => each !== rival), link];
    isChanged = true;
  }
  if (!isChanged) return { links: mine.links, marks };
  ledger.addEdit(mine, 'changed', 'Predecessors', formatLinks(mine.links, units), formatLinks(links, units));
  return { links, marks };
}
