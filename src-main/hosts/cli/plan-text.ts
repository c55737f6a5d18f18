import { formatDate } from '../../../src-shared/model/dates.ts';
import { formatAssignments } from '../../../src-shared/model/people-notation.ts';
import { isTooSmall } from '../../../src-shared/model/plan.ts';
import { byId } from '../../../src-shared/model/project.ts';
import { printable } from './output.ts';
import type { PlanJson } from './plan-json.ts';
import { textTable } from './text-table.ts';

const number = (value: number) => String(Number(value.toFixed(2)));
const days = (value: number) => `${number(value)} working ${number(value) === '1' ? 'day' : 'days'}`;

/** The plan for people to read. It is made from the JSON, so the two always agree. */
export function planText(plan: PlanJson): string {
  const summary = [
    plan.name,
    `Starts          ${formatDate(plan.startDate, 'weekday')}`,
    `Work ends       ${formatDate(plan.finishDate, 'weekday')}, after ${days(plan.makespan)}`,
    `                ${boundText(plan)}`,
    `Promise date    ${formatDate(plan.promiseDate, 'weekday')}, with a buffer of ${days(plan.projectBuffer)}`,
    `Critical chain  ${plan.criticalChain.join(' → ')}`,
  ];
  const parts = [summary.map(printable).join('\n'), taskTable(plan)];
  if (plan.feedingChains.length > 0) parts.push(feedingTable(plan));
  if (plan.conflicts.length > 0)
    parts.push(['Dates that the plan cannot keep', ...plan.conflicts.map(({ text }) => printable(text))].join('\n'));
  return parts.join('\n\n');
}

function boundText({ makespan, lowerBound }: PlanJson): string {
  if (makespan <= lowerBound) return 'This is the shortest possible schedule';
  // Rounded up, so that the claim stays true.
  return `At most ${days(Math.ceil((makespan - lowerBound) * 100 - 1e-6) / 100)} above the shortest possible schedule`;
}

function taskTable({ tasks, resources, criticalChain, conflicts }: PlanJson): string {
  const chain = new Set(criticalChain);
  const names = byId(resources);
  const nameOf = (id: string) => names.get(id)?.name ?? id;
  const assigned = ({ demands, choices = [] }: PlanJson['tasks'][number]) =>
    Object.entries(demands)
      .map(([id, units]) => {
        const choice = choices.find(({ resource }) => resource === id);
        const offered = choice && ('role' in choice ? `any ${choice.role}` : choice.among.map(nameOf).join(' or '));
        return formatAssignments([{ name: nameOf(id), units }]) + (offered ? ` (${offered})` : '');
      })
      .join(', ');
  const isDated = tasks.some(({ on, deadline }) => on ?? deadline);
  const missed = new Set(conflicts.flatMap(({ kind, task }) => (kind === 'deadline' ? task : [])));
  const dated = ({ id, on, deadline, margin = 0 }: PlanJson['tasks'][number]) => {
    // A wait, or a milestone on a morning, can miss its deadline by no working time at all.
    const standing = margin < 0 ? `${days(-margin)} late` : missed.has(id) ? 'missed' : `${days(margin)} to spare`;
    if (on) return `on ${on}${deadline ? `; by ${deadline}${missed.has(id) ? ', missed' : ''}` : ''}`;
    return deadline ? `by ${deadline}, ${standing}` : '';
  };
  return textTable(
    [
      { title: 'Chain' },
      { title: 'Id' },
      { title: 'Task' },
      { title: 'Days', alignRight: true },
      { title: 'SD', alignRight: true },
      { title: 'Start' },
      { title: 'Finish' },
      { title: 'Resources' },
      ...(isDated ? [{ title: 'Fixed dates' }] : []),
    ],
    tasks
      .toSorted((a, b) => a.start - b.start || a.finish - b.finish)
      .map((task) => [
        chain.has(task.id) ? '  *' : '',
        task.id,
        task.name,
        number(task.estimate) + (task.elapsed ? 'ed' : ''),
        number(task.sd),
        task.startDate,
        task.finishDate,
        assigned(task),
        ...(isDated ? [dated(task)] : []),
      ]),
  );
}

function feedingTable({ feedingChains }: PlanJson): string {
  // The last task is the one that feeds, so a long chain loses its middle.
  const path = (ids: string[]) => (ids.length > 6 ? [...ids.slice(0, 2), '…', ...ids.slice(-3)] : ids).join(' → ');
  return textTable(
    [
      { title: 'Feeding chain' },
      { title: 'Feeds' },
      { title: 'Buffer', alignRight: true },
      { title: 'Needed', alignRight: true },
      { title: '' },
    ],
    feedingChains.map((feeding) => [
      path(feeding.tasks),
      feeding.feeds ?? 'the end',
      number(feeding.buffer),
      number(feeding.needed),
      isTooSmall(feeding) ? 'too small' : '',
    ]),
  );
}
