// How well the search chooses people, by the clock, so it needs a machine that is otherwise idle.
import { printTable, printTargets, type Suite, type Target } from './support/suite.ts';
import { HAS_TEAM_TOOLS, teamRates, withTeam, type TeamPlan } from './support/teams.ts';

/** `annealed` is the makespan in days after a million steps of plain annealing, by another program. */
const CASES = [
  { tasks: 60, people: 8, seconds: 2, annealed: 40.875 },
  { tasks: 120, people: 10, seconds: 2, annealed: 54.5 },
  { tasks: 300, people: 24, seconds: 2, annealed: 58 },
  { tasks: 1_000, people: 40, seconds: 10, annealed: 96.375 },
  { tasks: 10_000, people: 200, seconds: 30 },
];

/** What a project of 10,000 tasks gets on import. */
const FIRST_SCHEDULES = 15;

const withBuffer = ({ makespan, projectBuffer }: TeamPlan) => `${makespan} + ${projectBuffer.toFixed(2)}`;

export default (() => {
  if (!HAS_TEAM_TOOLS) {
    console.log('\nSkipped: TAUTLINE_SHARED must name a folder with tools/team-project.mjs and tools/check-team.mjs.');
    return;
  }
  const targets: Target[] = [];
  const rows = CASES.map(({ seconds, annealed, ...team }) =>
    withTeam(team, (plan) => {
      const name = `${team.tasks.toLocaleString('en')} tasks`;
      const [rule, usual] = [plan('--method', 'lst'), plan()];
      const [shortest, promised] = [plan('--time', seconds, '--objective', 'makespan'), plan('--time', seconds)];
      const limit = annealed ?? 0.95 * rule.makespan;
      targets.push({
        what: `${name} in ${seconds} s: makespan`,
        value: shortest.makespan,
        unit: 'days',
        atMost: limit,
      });
      if (team.tasks === 120)
        targets.push({ what: `${name}, no budget given`, value: usual.seconds, unit: 's', atMost: 1.5 });
      if (!annealed) {
        const first = plan('--schedules', FIRST_SCHEDULES, '--threads', 1);
        const memory = Math.max(shortest.megabytes, promised.megabytes);
        targets.push(
          { what: `${name}: first search`, value: first.search.seconds, unit: 's', atMost: 1 },
          { what: `${name}: whole command with a first search`, value: first.seconds, unit: 's', atMost: 2 },
          { what: `${name}: whole process, peak`, value: memory, unit: 'MB', atMost: 400 },
        );
      }
      const lengths = [rule.makespan, annealed ?? '', shortest.makespan, withBuffer(promised), withBuffer(usual)];
      return [`${name}, ${team.people} people`, `${seconds} s`, ...lengths, shortest.lowerBound];
    }),
  );
  console.log('\nDays. The checker found no fault in any plan.');
  printTable(
    [
      'Project',
      'Time',
      'Whoever ends first',
      'Plain annealing',
      'Makespan',
      'Makespan + buffer',
      'No budget given',
      'Bound',
    ],
    rows,
  );
  printTargets([...targets, ...teamRates()]);
}) satisfies Suite;
