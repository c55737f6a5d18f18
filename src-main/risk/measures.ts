// The changes that "What would it take?" may suggest. None touches a task that has started, or any task's estimate.
import type { Change, Measure } from '../../src-shared/api/rescue.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { addDays, today, toDayNumber, type PlainDate } from '../../src-shared/model/dates.ts';
import { dropEdits } from '../../src-shared/model/drop-task.ts';
import type { Edit } from '../../src-shared/model/edits.ts';
import { present } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { openedToRoles, staffingEdit } from '../../src-shared/model/people-edits.ts';
import { roleKey, teamOf } from '../../src-shared/model/people.ts';
import {
  byId,
  newResource,
  nextNumber,
  type Leave,
  type Project,
  type Resource,
} from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { isAhead, NOT_STARTED } from '../planning/progress.ts';
import { progressNow } from '../tracking/forecast.ts';

/** How many of each kind are worth a trial. */
const MOST: Record<Exclude<Measure['kind'], 'order'>, number> = { share: 4, leave: 3, drop: 4, role: 2, resource: 2 };
/** Work off the deciding chain counts for this much, since it holds people who could be on it. */
const OFF_CHAIN = 0.1;

/**
 * The most promising of each kind, the mildest kinds first. `criticality` is by task of the network. A leave is moved to
 * after `end`.
 */
export function measuresFor(project: Project, criticality: Float64Array, end: PlainDate): Measure[] {
  const [progress, team, calendar] = [progressNow(project) ?? NOT_STARTED, teamOf(project), calendarOf(project)];
  const weighed = new Map<string, { measure: Measure; weight: number }>();
  const weigh = (measure: Measure, weight: number, key = JSON.stringify(measure)) =>
    weighed.set(key, { measure, weight: weight + (weighed.get(key)?.weight ?? 0) });
  const newcomer = String(nextNumber(project.resources));
  const deciding = new Map<Resource, number>();

  networkOf(project.tasks).tasks.forEach((task, index) => {
    const weight = task.estimate * (criticality[index] + OFF_CHAIN);
    const isToCome = isAhead(progress, task.id) && !progress.inherited?.has(task.id);
    if (isToCome && task.optional && weight > 0) weigh({ kind: 'drop', task: task.id }, weight);
    if (weight === 0 || task.on || !(isToCome || progress.running?.has(task.id))) return;
    for (const need of task.assignments)
      for (const person of isToCome ? team.candidatesFor(need) : [present(team.get(need.resource))])
        deciding.set(person, (deciding.get(person) ?? 0) + (person.id === need.resource ? 1 : OFF_CHAIN) * weight);
    if (!isToCome) return;
    const opened = openedToRoles([task], team)[0]?.assignments?.find(
      (need, at) => need !== task.assignments[at],
    )?.choice;
    if (opened && 'role' in opened) weigh({ kind: 'share', task: task.id, role: opened.role }, weight);
    for (const { resource, choice } of task.assignments) {
      if (choice && 'role' in choice)
        weigh({ kind: 'role', role: choice.role, resource: newcomer }, weight, roleKey(choice.role));
      else weigh({ kind: 'resource', resource }, weight);
    }
  });
  const now = today();
  for (const [person, weight] of deciding) {
    for (const from of person.leave) {
      const [begins, ends] = [calendar.startOf(from.from), calendar.endOf(from.to)];
      // The plan's last news may be older than a leave that has been taken since.
      const hasBegun = begins < progress.floor || from.from < project.startDate || from.from <= now;
      if (hasBegun || from.from > end || ends <= begins) continue;
      const to = movedPast(person, from, end);
      if (!person.until || to.to <= person.until)
        weigh({ kind: 'leave', resource: person.id, from, to }, weight * (ends - begins));
    }
  }
  const ranked = [...weighed.values()].sort((a, b) => b.weight - a.weight).map(({ measure }) => measure);
  return Object.entries(MOST).flatMap(([kind, most]) => ranked.filter((each) => each.kind === kind).slice(0, most));
}

/** By whole weeks, so that it is as many days off, and clear of their other leave. */
function movedPast({ leave: all }: Resource, { from, to }: Leave, end: PlainDate): Leave {
  for (let days = 7 * Math.ceil((toDayNumber(end) + 1 - toDayNumber(from)) / 7); ; days += 7) {
    const moved = { from: addDays(from, days), to: addDays(to, days) };
    if (all.every((other) => other.to < moved.from || other.from > moved.to)) return moved;
  }
}

/** Without a new order or new people. */
export function changeFor(project: Project, measure: Measure): Change {
  const edited = (...edits: Edit[]) => ({ cancelled: [], edits });
  const put = (resource: Resource) => edited({ type: 'putResource', resource });
  const team = teamOf(project);
  switch (measure.kind) {
    case 'order':
      return edited();
    case 'share':
      return edited(staffingEdit(openedToRoles([present(byId(project.tasks).get(measure.task))], team)));
    case 'drop':
      return project.tracking
        ? { cancelled: [measure.task], edits: [] }
        : edited(...dropEdits(project.tasks, measure.task));
    case 'leave': {
      const person = present(team.get(measure.resource));
      return put({ ...person, leave: person.leave.map((each) => (isSame(each, measure.from) ? measure.to : each)) });
    }
    case 'role': {
      // A newcomer is taken to have the mean focus of those who have the role now.
      const peers = team.withRole(measure.role);
      const focus = Math.round((100 * peers.reduce((sum, peer) => sum + (peer.focus ?? 1), 0)) / peers.length) / 100;
      const person = newResource(measure.resource, freeName(project, `New ${measure.role}`));
      return put({ ...person, roles: [measure.role], ...(focus < 1 && { focus }) });
    }
    case 'resource': {
      const resource = present(team.get(measure.resource));
      return put({ ...resource, capacity: Math.round(resource.capacity * 100 + 100) / 100 });
    }
  }
}

function freeName({ resources }: Project, wanted: string): string {
  const taken = new Set(resources.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted} ${number}`;
  return name;
}
