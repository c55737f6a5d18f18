import { withKnownUnits } from './time-cells.ts';
import { keyOf, keysOf, LINK_TYPE_TERMS, means } from './vocabulary/index.ts';

// Other programs' ways to write a link, turned into the notation that `parseLinks` reads.

const AND = new RegExp(String.raw`\s(?:${[...keysOf('and')].join('|')})\s|[、，；]`, 'gi');

export function withCommas(text: string): string {
  // Data tools write a list as [1, 2] or ['a', 'b'].
  return (/^\[.*\]$/.test(text) ? text.slice(1, -1).replace(/['"]/g, '') : text).replace(AND, ',');
}

export interface ForeignLink {
  text: string;
  /** It names a task that follows, though it stands among the predecessors. */
  isReversed?: boolean;
  /** The task may stand later than the link asks. */
  isLoose?: boolean;
}

/** Undefined for a relation that orders nothing, such as Redmine's "Related to #4". */
export function foreignLink(item: string): ForeignLink | undefined {
  if (item.length > 200) return { text: item };
  // GanttProject: 1-SS=P2D, with > for a rubber link.
  const gantt = /^(.+)-(FS|SS|FF|SF)(?:([=>])P(-?\d+)D)?$/.exec(item);
  if (gantt) return { text: `${gantt[1]}${gantt[2]}+${gantt[4] ?? 0}d`.replace('+-', '-'), isLoose: gantt[3] === '>' };
  // Redmine: Follows (2 days) #11.
  const [, relation = '', delay = '0', issue = ''] = /^([^#(]+?)(?: \((-?\d+)[^)]*\))? #(\d+)$/.exec(item) ?? [];
  if (issue) {
    const isReversed = means(relation, 'precedes');
    return isReversed || means(relation, 'follows')
      ? { text: `${issue}FS+${delay}d`.replace('+-', '-'), isReversed }
      : undefined;
  }
  const text = item
    .replace(/^#|\?$/g, '')
    .replace(
      /(?<=\d) ?\(?(\p{L}{2})\)?(?= ?[+-]|$)/u,
      (all, type: string) => LINK_TYPE_TERMS.get(keyOf(type)) ?? (/^[FS]{2}$/i.test(type) ? type : all),
    )
    .replace(/[+-][^+-]*$/, withKnownUnits);
  return { text };
}
