import type { Language } from './language.ts';

export const ENGLISH: Language = {
  locale: 'en',
  headers: {
    id:
      'issue key, work item key, id, task id, tid, activity id, key, no, nr, n°, №, number, task no, ' +
      'task number, task #, #, code, uid, unique id, card id, item id, issue id, task code, activity code, ' +
      's no, sr no, sl no, serial no, item no, ref, line?, row?, index?, seq?, step?, task id number',
    'other-id': 'issue id, work item id',
    wbs: 'outline number, wbs, wbs code, wbs id, wbs no, wbs number, wbs #, work breakdown structure',
    name:
      'name, task name, task, title, summary, activity, activity name, item, work item, tasks, activities, ' +
      'task title, milestones & tasks, card name, subject, task description, activity description, milestone description, ' +
      'item name, action item, action, deliverable, deliverables, work package, user story, story, feature, ' +
      'job, job name, to do, step, text?, label?, what?, event?, work?, process?, operation?, topic?, ' +
      'milestone?, milestones?, description?',
    level: 'outline level, level, wbs level, indent, depth?',
    estimate:
      'estimate, 50% estimate, estimate 50%, duration, estimated duration, scheduled duration, ' +
      'original duration, most likely, likely, most probable, realistic, working days, work days, ' +
      'business days, days, hours, weeks, est, dur, estimated, effort, original estimate, estimated time, ' +
      'time estimate, est time, expected time, expected, no days, number days, # days, days required, ' +
      'total days, calendar days, months, hrs, estimation, normal time, time required, processing time, ' +
      'man days, person days, man hours, length?, time?, work?, m?, days to complete, time to complete',
    optimistic:
      'optimistic, optimistic time, optimistic estimate, optimistic duration, best case, min duration, ' +
      'minimum duration, best?, min?, minimum?, low?, opt?, o?, a?',
    pessimistic:
      'pessimistic, pessimistic time, pessimistic estimate, pessimistic duration, worst case, max duration, ' +
      'maximum duration, worst?, max?, maximum?, high?, pess?, p?, b?',
    sd: 'sd, deviation, standard deviation, std dev, stdev, sigma, σ, uncertainty',
    safe: 'safe, safe estimate, safe duration',
    points: 'story points, story point estimate, points',
    milestone: 'milestone, is milestone',
    predecessors:
      'predecessors, predecessor, preds, pred, predecessor ids, depends on, depends, dependencies, dependency, ' +
      'deps, after, blocked by, is blocked by, predecessor id, immediate predecessors, immediate predecessor, ' +
      'dependent on, preceded by, preceding, prerequisites, prerequisite, related issues, follows, precedence, ' +
      'requires?, previous?',
    successors: 'successors, successor, blocks, blocking, immediate successors, precedes',
    resources:
      'resources, resource, resource names, resource name, assignee, assignees, assigned to, people, person, ' +
      'workers, who, owner, responsible, owners, assigned, members, team member, team members, member, lead, ' +
      'responsibility, person responsible, responsible person, person in charge, in charge, pic, ' +
      'assignee name, staff, resourcing, staffing, project lead?, developer?, employee?, team?, role?, crew?, coordinator?, name?',
    start:
      'start, start date, begin, begin date, starts, scheduled start, planned start, timeline start, starting, ' +
      'start time, start on, beginning, from?, timeline?, date?, dates?, period?',
    finish:
      'finish, finish date, end, end date, ends, scheduled finish, planned finish, planned end, due date, due, ' +
      'timeline end, ending, end time, due on, deadline, target date, to?, until?, stop?, completion date?',
    'not-before': 'start no earlier than, not before, earliest start',
    on: 'on, on date, fixed date, event date, must start on',
    deadline: 'deadline, finish no later than',
    chosen: 'chosen, chosen people',
    parent: 'parent key, parent id, parent, parent task, epic link, parent issue, parent item',
    'row-type': 'row type',
    status: 'status, state, resolution, status category, list name, done, completed, complete, progress',
    percent:
      '% complete, percent complete, % done, % completed, percent comp, percentage complete, percent done, ' +
      'pct complete, progress, progress %, % progress, completion, completion %, complete %, complete, ' +
      'completed, done, %, pct of task complete, status?',
    'actual-start': 'actual start, started, started at, started on, start actual',
    'actual-finish':
      'actual finish, actual end, resolved, completed at, completed on, closed, closed at, finished, ' +
      'completed, finish actual, end actual, actual completion',
    remaining:
      'remaining, remaining estimate, remaining work, remaining duration, left, days left, days remaining, remaining days, ' +
      'estimated remaining time',
    notes: 'notes, note, description, comments, comment, card description, remarks, details',
  },
  people: {
    name: 'name, person, full name, resource name, resource, employee, team member, member, people, staff, who, assignee, resources, team',
    capacity: 'capacity, max units, units, headcount, count, quantity',
    roles: 'roles, role, skills, skill, job title, function, group',
    days: 'days, working days, work days, week, working week, work week, weekdays',
    focus: 'focus, focus factor, availability',
    from: 'from, available from, first day, start, starts, joins',
    until: 'until, available to, available until, last day, to, end, ends, finish',
    leave:
      'leave, vacation, vacations, holiday, holidays, time off, days off, annual leave, pto, absence, absences, away',
  },
  units: {
    seconds: 'sec, secs, second, seconds',
    minutes: 'm, min, mins, minute, minutes',
    hours: 'h, hr, hrs, hour, hours',
    days:
      'd, dy, dys, day, days, workday, workdays, working day, working days, business day, business days, wd, ' +
      'man day, man days',
    weeks: 'w, wk, wks, week, weeks',
    months: 'mo, mos, mon, mons, month, months',
  },
  words: {
    filler: 'planned, plan, scheduled, target, estimated, expected, date, task, activity, of, in, the, required',
    other:
      'actual, baseline, cost, costs, budget, rate, price, created, updated, modified, project, flag, score, ' +
      'count, late, latest, early, earliest, slack, float, variance, delay, spent, logged, elapsed, remaining, ' +
      'left, crash, type, email, per, parent, sprint, risk, priority, buffer, lag, since, overdue, reporter, ' +
      'color, colour, offset',
    subtask:
      'subtask, subtasks, subtask name, sub activity, sub activities, subitem, title 2, title 3, title 4, ' +
      'title 5, level 2, level 3, level 4',
    phase:
      'phase, phases, stage, section, milestone, sprint, part, epic, category, group, workstream, module, ' +
      'iteration, wp, work package, title 1, level 1',
    calendarDays: 'calendar days, calendar day, cal days, elapsed days',
    issueKey: 'issue key, work item key',
    trackerEstimate:
      'original estimate, remaining estimate, remaining work, estimated time, time estimate, ' +
      'estimated remaining time',
    follows: 'follows, blocked by',
    precedes: 'precedes, blocks',
    and: 'and',
    yes: 'yes, y, true, 1, x, ✓, ✔',
    nobody: 'unassigned, not assigned, nobody, no one, none, tba, tbc, tbd, to be assigned, no assignee, name',
    everyone: 'all, everyone, everybody, whole team, all members, all team, entire team',
    waiting: 'to do, not started, new, open, backlog, planned, pending, upcoming, unresolved, no, false',
    started:
      'in progress, started, doing, active, working on it, ongoing, ' +
      'in review, review, testing, wip, underway, reopened',
    paused: 'paused, pause, on hold, blocked, suspended, impeded',
    done: 'done, complete, completed, finished, closed, resolved, fixed, delivered',
    cancelled: "cancelled, canceled, won't do, won't fix, rejected, removed, duplicate, dropped, declined, abandoned",
    total: 'total, totals, subtotal, grand total, sum',
    instruction:
      'insert new rows, insert rows above, to add more data, do not delete this row, this is an empty row, ' +
      'this row marks, template rows, type here to add',
  },
};
