import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays, toDayNumber } from './dates.ts';
import { newProject, newResource } from './project.ts';
import { backAtWork, finishOver, intersectionOf, lastAtWork, pairsOf, startOver, workIn } from './spans.ts';
import { daysAway, TimeOff } from './time-off.ts';

const MONDAY = '2027-03-01';
const DAY = 480;
/** The reference counts in quarters of a day, from this many working days before the start to as many after it. */
const [STEP, REACH] = [DAY / 4, 70];

const int = (min, max) => fc.noBias(fc.integer({ min, max }));
/** In any order: overlapping, touching, over weekends, and before the start. */
const leave = fc.array(
  fc
    .tuple(int(-15, 30), int(0, 9))
    .map(([day, more]) => ({ from: addDays(MONDAY, day), to: addDays(MONDAY, day + more) })),
  { maxLength: 5 },
);
const projects = fc
  .tuple(int(0, 6), int(1, 127), fc.array(int(-15, 30), { maxLength: 4 }), leave, leave)
  .map(([start, week, holidays, ...leaves]) =>
    newProject('Generated', addDays(MONDAY, start), {
      calendar: {
        minutesPerDay: DAY,
        workdays: [0, 1, 2, 3, 4, 5, 6].map((day) => Boolean(week & (1 << day))),
        holidays: holidays.map((day) => ({ date: addDays(MONDAY, day), name: '', yearly: false })),
      },
      resources: leaves.map((leave, index) => ({ ...newResource(`r${index}`, `R${index}`), leave })),
    }),
  );
const both = { assignments: ['r0', 'r1'].map((resource) => ({ resource, units: 1 })) };
const isAway = ({ leave }, date) => leave.some(({ from, to }) => from <= date && date <= to);

/** The date of the working day that holds a time, found by walking the dates. */
function datesOf({ startDate, calendar }) {
  const walk = (date, step) => {
    const dates = [];
    for (; dates.length < REACH; date = addDays(date, step)) {
      const weekday = (new Date(date).getUTCDay() + 6) % 7;
      if (calendar.workdays[weekday] && !calendar.holidays.some((holiday) => holiday.date === date)) dates.push(date);
    }
    return dates;
  };
  const dates = [...walk(addDays(startDate, -1), -1).reverse(), ...walk(startDate, 1)];
  return (time) => dates[REACH + Math.floor(time / DAY)];
}

test('the arithmetic agrees with a walk through the days', async () => {
  const times = int(-40, 100).map((steps) => steps * STEP);
  await fc.assert(
    fc.property(projects, times, int(0, 40), fc.constantFrom(1, DAY), (project, time, steps, unit) => {
      const dateAt = datesOf(project);
      const isOff = (at) => project.resources.some((resource) => isAway(resource, dateAt(at)));
      const work = steps * STEP;
      const plain = { back: time, last: time, worked: 0, finish: time, start: time };
      while (isOff(plain.back)) plain.back += STEP;
      while (isOff(plain.last - STEP)) plain.last -= STEP;
      for (let at = time; at < time + work; at += STEP) if (!isOff(at)) plain.worked += STEP;
      for (let left = work; left > 0; plain.finish += STEP) if (!isOff(plain.finish)) left -= STEP;
      for (let left = work; left > 0; plain.start -= STEP) if (!isOff(plain.start - STEP)) left -= STEP;

      // With days as the unit, the times and the work are not whole, as in a simulation.
      const inUnits = (minutes) => minutes / unit;
      const off = new TimeOff(project, '2027-01-01').ofTask(both).map(inUnits);
      const [at, amount] = [inUnits(time), inUnits(work)];
      expect([
        backAtWork(off, at),
        lastAtWork(off, at),
        workIn(off, at, at + amount),
        finishOver(off, at, amount),
        startOver(off, at, amount),
      ]).toEqual(Object.values(plain).map(inUnits));
    }),
    { seed: 2027, numRuns: 1000 },
  );
});

test('spans hold just the days away from the start on, in order and apart', async () => {
  await fc.assert(
    fc.property(projects, (project) => {
      const dateAt = datesOf(project);
      const timeOff = new TimeOff(project);
      const [first, second] = project.resources;
      const cases = [
        [timeOff.ofResource('r0'), (date) => isAway(first, date)],
        [timeOff.ofTask(both), (date) => isAway(first, date) || isAway(second, date)],
        [
          intersectionOf(timeOff.ofResource('r0'), timeOff.ofResource('r1')),
          (date) => isAway(first, date) && isAway(second, date),
        ],
      ];
      for (const [spans, isOff] of cases) {
        const offOn = (day) => day >= 0 && isOff(dateAt(day * DAY));
        const changes = Array.from({ length: REACH }, (_, day) => day).filter((day) => offOn(day) !== offOn(day - 1));
        expect([...spans]).toEqual(changes.map((day) => day * DAY));
      }
    }),
    { seed: 2027, numRuns: 300 },
  );
});

test('days away are cut to the days asked for, and include the weekend', () => {
  const ann = { ...newResource('ann', 'Ann'), leave: [{ from: '2027-03-04', to: '2027-03-09' }] };
  const day = toDayNumber(MONDAY);
  expect(pairsOf(daysAway([ann], day + 4, day + 30))).toEqual([[day + 4, day + 9]]);
  expect(pairsOf(daysAway([ann], day, day + 3))).toEqual([]);
});

test('leave that runs for centuries ends past the horizon, and no later than twice that', () => {
  const ann = { ...newResource('ann', 'Ann'), leave: [{ from: '1900-01-01', to: '2999-12-31' }] };
  const [from, to] = new TimeOff(newProject('Long', MONDAY, { resources: [ann] })).ofResource('ann');
  expect(from).toBe(0);
  expect(to / DAY / 261).toBeGreaterThan(50);
  expect(to / DAY / 261).toBeLessThan(101);
});
