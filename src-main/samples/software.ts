import { calendarOf } from '../../src-shared/model/calendar.ts';
import { fromDayNumber, partsOf, type PlainDate } from '../../src-shared/model/dates.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { present } from '../../src-shared/model/errors.ts';
import { assignmentsOf, parseAssignments } from '../../src-shared/model/people-notation.ts';
import { mendChoices } from '../../src-shared/model/people.ts';
import { newResource, type Holiday, type Project, type Resource } from '../../src-shared/model/project.ts';
import { readProject } from '../formats/read-project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { staffed } from '../planning/staffing.ts';

const TASKS = `id|level|name|estimate|uncertainty|predecessors|resources|notes
1|1|Discovery
2|2|Interview clinic receptionists|3|1||Maya|Six clinics, two of them with more than one site.
3|2|Audit the current booking API|3|low||Tomas
4|2|Write the product brief|2|1|2, 3|Maya
5|2|Scope agreed|0||4
6|1|Design
7|2|Sketch the booking flow|4|medium||Ines
8|2|Design the data model|4|1|3|Tomas
9|2|Specify the public API|3|1|5, 8|any Backend
10|2|Test the prototype with patients|3|1|5, 7|Ines, Maya 50%
11|2|Draw the final screens|5|safe 7d|10|Ines
12|2|Review privacy and consent|4|2|8|Maya|The clinics' data protection officer must sign this off.
13|1|Services
14|2|Set up staging and deployment|7|2||Priya
15|2|Build the availability engine|9|4|8|Tomas|Recurring hours across clock changes are the hard part.
16|2|Build patient accounts|8|2|9, 14|any Backend
17|2|Build the booking endpoints|6|2|9, 15|any Backend
18|2|Sync with clinic calendars|8|4|15|Tomas|Depends on two vendors' sandboxes, which are often down.
19|2|Take deposits by card|6|safe 8d|12, 17|Priya
20|2|Send text and email reminders|5|1|14, 17|any Backend
21|2|Write the data migration|6|2|15|Tomas
22|1|Apps
23|2|Build the component library|9|low||Leo
24|2|Build the patient booking pages|12|3|9, 11SS+2d, 23|Leo|Can start as soon as the first screens are drawn.
25|2|Build the reception diary|10|2.5|17, 23|any Frontend
26|2|Build the clinic settings pages|9|2|16, 23|any Frontend
27|2|Build the checkout page|5|1|19, 24|Ines or Leo
28|2|Feature complete|0||13, 25, 26, 27
29|1|Testing
30|2|Write the test plan|5|low|9, 11|any Testing
31|2|Automate the booking tests|8|2|24, 30|any Testing
32|2|Run the full regression|3|1|28, 31|any Testing, any Testing
33|2|Check accessibility|3|1|25, 26|Ines
34|2|Load test the Monday morning rush|3|medium|28|any Backend
35|2|Fix what testing found|5|2|32, 33, 34|Leo, Priya
36|1|Launch
37|2|Write the help centre articles|8|low|11|Maya
38|2|Rehearse the migration|3|1|34|Tomas
39|2|Pilot with two clinics|6|2|35, 37, 38|Maya, any Testing|Go on only after three days with no double booking.
40|2|Roll out to all clinics|1|0.5|39|any Backend
41|2|Online booking is live|0||40
`;

const PEOPLE: Record<string, Partial<Resource>> = {
  Maya: { roles: ['Product', 'Testing'], focus: 0.8 },
  Ines: { roles: ['Design', 'Frontend'], days: [true, true, true, true, false, false, false] },
  Leo: { roles: ['Frontend', 'Testing'] },
  Tomas: { roles: ['Backend'] },
  Priya: { roles: ['Backend', 'Testing'] },
};

/** Public holidays in much of Europe that keep their date. */
const HOLIDAYS = {
  '01-01': 'New Year’s Day',
  '05-01': 'Labour Day',
  '08-15': 'Assumption',
  '11-01': 'All Saints’ Day',
  '12-25': 'Christmas Day',
  '12-26': 'St Stephen’s Day',
};

// In working days, so that the sample reads alike from any start date.
const LEAVE = { resource: 'Leo', from: 35, to: 37 };
const MILESTONE = { id: '28', margin: 9 };
const DEADLINE_MARGIN = 2;

/** The tasks and the team, with nobody chosen yet and no holidays or deadlines. */
export async function softwareDraft(startDate: PlainDate): Promise<Project> {
  const [header, ...rows] = TASKS.trim()
    .split('\n')
    .map((line) => line.split('|'));
  const column = header.indexOf('resources');
  const text = [header, ...rows].map((cells) => cells.toSpliced(column, 1).join('|')).join('\n');
  const { project } = await readProject(
    { name: 'Online booking release.csv', bytes: new TextEncoder().encode(text) },
    { startDate },
  );
  const calendar = calendarOf(project);
  const day = (index: number) => fromDayNumber(calendar.dayNumberAt(index));
  const leave = [{ from: day(LEAVE.from), to: day(LEAVE.to) }];
  const resources = Object.entries(PEOPLE).map(([name, fields]) => ({
    ...newResource(name, name),
    ...fields,
    ...(name === LEAVE.resource && { leave }),
  }));
  const tasks = project.tasks.map((task, row) => ({
    ...task,
    assignments: assignmentsOf(parseAssignments(rows[row].at(column) ?? ''), (name) => name),
  }));
  return mendChoices({ ...project, resources, tasks });
}

/** Own weeks and holidays fall differently from each start date, so the deadlines are set from the plan. */
export async function softwareSample(startDate: PlainDate): Promise<Project> {
  const draft = await softwareDraft(startDate);
  const holidays = Object.entries(HOLIDAYS).map(([day, name]): Holiday => ({
    date: `${partsOf(startDate).year}-${day}`,
    name,
    yearly: true,
  }));
  const { project } = staffed({ ...draft, calendar: { ...draft.calendar, holidays } });
  const [plan, calendar] = [buildPlan(project), calendarOf(project)];
  const daysAfter = (time: number, days: number) => calendar.finishDate(time + days * calendar.minutesPerDay);
  const { finish } = present(plan.tasks.find(({ id }) => id === MILESTONE.id));
  return applyEdits(project, [
    { type: 'updateTasks', changes: [{ id: MILESTONE.id, deadline: daysAfter(finish, MILESTONE.margin) }] },
    { type: 'updateProject', changes: { deadline: daysAfter(calendar.endOf(plan.promiseDate), DEADLINE_MARGIN) } },
  ]);
}
