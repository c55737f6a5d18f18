// A team that works a generated project day by day, and reports once a week.
import type { ReportInput } from '../../../src-shared/api/tracking.ts';
import { applyEdits, type Edit } from '../../../src-shared/model/edits.ts';
import { newTask, type Project, type Task } from '../../../src-shared/model/project.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import type { Random } from '../../solver/random.ts';
import { commit } from '../commit.ts';
import { recordStatus } from '../updates.ts';
import { dayAfter, isAway, isWorkday, leavesUnder, linksInto, peopleOf, type Said } from './plain-checks.ts';

export const EVENTS = [
  'overrun',
  'multitasking',
  'out of order',
  'pause',
  'open pause',
  'resume',
  'reopening',
  'split',
  'split under way',
  'cancellation',
  'cancellation under way',
  'new task',
  'dropped task',
  'leave',
  'correction',
  'holiday',
  'working week',
  'day length',
  're-commit',
  'progress before the commit',
] as const;
export type TeamEvent = (typeof EVENTS)[number];

/** After this many weeks nothing new goes wrong, so that the project ends. */
const UNRULY_WEEKS = 6;

export class Team {
  project: Project;
  /** The day of the last status. */
  date: string;
  readonly said = new Map<string, Said>();
  readonly events = new Set<TeamEvent>();
  readonly #random: Random;
  readonly #news = new Map<string, ReportInput>();
  #week = 0;
  #added = 0;

  constructor(draft: Project, random: Random) {
    this.project = draft;
    this.date = dayAfter(draft.startDate, -1);
    this.#random = random;
  }

  get isFinished(): boolean {
    return this.#open().length === 0;
  }

  /** Commits at once or, in some projects, after a week's work. */
  begin(): void {
    if (this.#chance(0.3)) this.workWeek();
    if (this.isFinished) return;
    if (this.said.size > 0) this.events.add('progress before the commit');
    this.project = commit(this.project, this.date);
  }

  /** Works to a day from Thursday to Sunday, and records its status. */
  workWeek(): void {
    const last = dayAfter(this.project.startDate, 7 * this.#week++ + 3 + this.#random.below(4));
    while (this.date < last) {
      this.date = dayAfter(this.date);
      if (isWorkday(this.project, this.date)) this.#workDay();
    }
    if (this.#week <= UNRULY_WEEKS) this.#upset();
    const reports = [...this.#news.values()];
    this.#news.clear();
    this.project = recordStatus(this.project, { date: this.date, reports }, 'replace', this.date);
  }

  /** What a lead does between two statuses. */
  manage(): void {
    if (this.#week > UNRULY_WEEKS) return;
    const { calendar, resources } = this.project;
    const near = () => dayAfter(this.date, this.#random.below(16) - 3);
    if (this.#chance(0.25)) this.#split();
    if (this.#chance(0.2)) {
      const [person, from] = [resources[this.#random.below(resources.length)], near()];
      const leave = [...person.leave, { from, to: dayAfter(from, this.#random.below(8)) }];
      this.#edit('leave', { type: 'putResource', resource: { ...person, leave } });
    }
    const changeCalendar = (event: TeamEvent, fields: Partial<Project['calendar']>) =>
      this.#edit(event, { type: 'updateProject', changes: { calendar: { ...this.project.calendar, ...fields } } });
    if (this.#chance(0.15))
      changeCalendar('holiday', { holidays: [...calendar.holidays, { date: near(), name: 'Off', yearly: false }] });
    if (this.#chance(0.1)) {
      const days = 4 + this.#random.below(3);
      changeCalendar('working week', { workdays: calendar.workdays.map((_, day) => day < days) });
    }
    if (this.#chance(0.15)) {
      const minutesPerDay = [360, 420, 480, 600][this.#random.below(4)];
      changeCalendar('day length', { minutesPerDay });
      for (const news of this.said.values()) news.left = (news.left * minutesPerDay) / calendar.minutesPerDay;
    }
    const other = this.#pick(this.#open());
    if (other && this.#chance(0.1)) {
      const links = [{ task: other.id, type: 'FS' as const, lag: 0 }];
      const task = newTask(`n${this.#added++}`, this.#days(2), { links, assignments: other.assignments });
      this.#edit('new task', { type: 'insertTasks', before: null, tasks: [task] });
    } else if (other?.level === 0 && this.#open().length > 1 && this.#chance(0.1)) {
      this.#edit('dropped task', { type: 'removeTasks', ids: [other.id] });
    }
    if (this.#chance(0.25)) this.#correct();
    if (this.#chance(0.12) && !this.isFinished) {
      this.project = commit(this.project, this.date);
      this.events.add('re-commit');
    }
  }

  #workDay(): void {
    const unruly = this.#week <= UNRULY_WEEKS;
    for (const task of this.#open()) {
      const people = peopleOf(this.project, task);
      if (people.some((person) => isAway(person, this.date))) continue;
      let news = this.said.get(task.id);
      if (news?.paused) {
        if (news.resumes ? this.date < news.resumes : this.#chance(0.85)) continue;
        this.events.add('resume');
      }
      if (!news?.started) {
        const isEarly = linksInto(this.project.tasks, task).some(
          (link) =>
            link.type === 'FS' &&
            leavesUnder(this.project.tasks, link.task).some(({ id }) => !this.said.get(id)?.finished),
        );
        const isBusy = people.some(({ id, capacity }) => this.#load(id, task) > capacity);
        if (!this.#chance(isEarly ? 0.03 : isBusy ? 0.12 : 0.6)) continue;
        if (isEarly) this.events.add('out of order');
        news = { started: this.date, finished: null, left: task.estimate };
      }
      const isShared = people.some(({ id, capacity }) => this.#load(id, task) > capacity);
      if (isShared) this.events.add('multitasking');
      let left = Math.max(0, news.left - this.#days(isShared ? 0.5 : 1));
      if (unruly && task.estimate > 0 && this.#chance(0.15)) {
        left += this.#days(1 + this.#random.below(3));
        this.events.add('overrun');
      }
      const finished = left === 0 ? this.date : null;
      this.#say(task.id, { started: news.started, finished, left }, finished ? 'done' : 'running');
    }
  }

  #upset(): void {
    const leaves = leavesUnder(this.project.tasks);
    const done = this.#pick(leaves.filter(({ id }) => this.said.get(id)?.finished && !this.#news.has(id)));
    const running = this.#pick(this.#open().filter(({ id }) => this.said.get(id)?.started));
    const news = running && this.said.get(running.id);
    if (news && this.#chance(0.35)) {
      const resumes = this.#chance(0.5) ? dayAfter(this.date, 1 + this.#random.below(14)) : undefined;
      this.#say(running.id, { ...news, paused: true, resumes }, 'paused');
      this.events.add(resumes ? 'pause' : 'open pause');
    }
    const cancelled = this.#pick(this.#open());
    if (cancelled && this.#chance(0.2)) {
      const started = (cancelled.estimate > 0 && this.said.get(cancelled.id)?.started) || null;
      this.#say(cancelled.id, { started, finished: this.date, left: 0, cancelled: true }, 'cancelled');
      this.events.add(started ? 'cancellation under way' : 'cancellation');
    }
    if (done && this.#chance(0.25)) {
      const started = (done.estimate > 0 && this.said.get(done.id)?.started) || null;
      this.#say(done.id, { started, finished: null, left: this.#days(1 + this.#random.below(4)) }, 'reopened');
      this.events.add('reopening');
    }
  }

  /** A summary takes links to its start only, so a task with a link to its finish is left whole. */
  #split(): void {
    const { tasks } = this.project;
    const isPlain = ({ id, links, estimate }: Task) =>
      estimate > 0 &&
      links.every(({ type }) => type[1] === 'S') &&
      tasks.every((row) => row.links.every((link) => link.task !== id || link.type[0] === 'F'));
    const task = this.#pick(this.#open().filter(isPlain));
    if (!task) return;
    const ids = [0, 1].map(() => `n${this.#added++}`);
    const parts = ids.map((id, part) =>
      newTask(id, this.#days(1 + this.#random.below(3)), {
        level: task.level + 1,
        assignments: task.assignments,
        links: part > 0 ? [{ task: ids[0], type: 'FS', lag: 0 }] : [],
      }),
    );
    this.#edit(
      this.said.get(task.id)?.started ? 'split under way' : 'split',
      { type: 'insertTasks', before: tasks[tasks.indexOf(task) + 1]?.id ?? null, tasks: parts },
      { type: 'updateTasks', changes: [{ id: task.id, assignments: [] }] },
    );
  }

  /** Mends a remainder in any earlier status, as typed in today's day length. */
  #correct(): void {
    const statuses = this.project.tracking?.statuses ?? [];
    const status = this.#pick(statuses);
    const report = this.#pick(
      status?.reports.filter(({ finished, unstarted, state }) => !finished && !unstarted && !state) ?? [],
    );
    if (!status || !report) return;
    const { task, started } = report;
    const remaining = this.#days(1 + this.#random.below(6));
    const { minutesPerDay } = this.project.calendar;
    const update = { date: status.date, reports: [{ task, started, finished: null, remaining }], minutesPerDay };
    this.project = recordStatus(this.project, update, 'merge', dayAfter(this.date));
    const news = this.said.get(task);
    if (news && statuses.findLast(({ reports }) => reports.some((each) => each.task === task)) === status)
      news.left = remaining;
    this.events.add('correction');
  }

  #say(task: string, news: Said, state: ReportInput['state']): void {
    this.said.set(task, news);
    const { started, finished, left, resumes } = news;
    this.#news.set(task, { task, started, finished, remaining: left, state, resumes });
  }

  #edit(event: TeamEvent, ...edits: Edit[]): void {
    const edited = applyEdits(this.project, edits);
    this.project = { ...edited, order: buildPlan(edited).order };
    this.events.add(event);
  }

  /** The units of a person that running tasks hold, with this one among them. */
  #load(person: string, task: Task): number {
    return this.#open()
      .filter(({ id }) => id === task.id || (this.said.get(id)?.started && !this.said.get(id)?.paused))
      .reduce((sum, { assignments }) => sum + (assignments.find(({ resource }) => resource === person)?.units ?? 0), 0);
  }

  #open(): Task[] {
    return leavesUnder(this.project.tasks).filter(({ id }) => !this.said.get(id)?.finished);
  }

  #days(days: number): number {
    return days * this.project.calendar.minutesPerDay;
  }

  #chance(share: number): boolean {
    return this.#random.next() < share;
  }

  #pick<T>(items: T[]): T | undefined {
    return items[this.#random.below(items.length)];
  }
}
