import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLinks, parseLinks, splitList } from './notation.ts';
import { formatAssignments, parseAssignments } from './people-notation.ts';
import { LINK_TYPES } from './project.ts';

const units = { minutesPerDay: 480, daysPerWeek: 5 };
const ids = ['1', '2', '3', '4', '5', '3.10', 'PROJ', 'PROJ-7', 'PROJ-8', 'Access', 'Plan, then build'];
const find = (reference) => ids.find((id) => id === reference);
const links = (text) => parseLinks(text, find, units).map(({ task, type, lag }) => `${task} ${type} ${lag / 480}`);

describe('splitList', () => {
  it.each([
    ['a, b;c\nd,,', ['a', 'b', 'c', 'd']],
    ['Ana (QA, Oslo), Ben[0,5]', ['Ana (QA, Oslo)', 'Ben[0,5]']],
    ['Ana (QA, Ben', ['Ana (QA', 'Ben']],
    [' ', []],
  ])('splits %j', (text, items) => expect(splitList(text)).toEqual(items));
});

describe('predecessors', () => {
  it.each([
    ['', []],
    ['1,3', ['1 FS 0', '3 FS 0']],
    ['2FF+1,3', ['2 FF 1', '3 FS 0']],
    ['2FF+1,3SS', ['2 FF 1', '3 SS 0']],
    ['2FF+1d,3', ['2 FF 1', '3 FS 0']],
    ['4SS+1,5d', ['4 SS 1.5']],
    ['4ss - 1,5 days; 5', ['4 SS -1.5', '5 FS 0']],
    ['4+2, 5-1d, 4FS-1', ['4 FS 2', '5 FS -1', '4 FS -1']],
    ['4-5', ['4 FS 0', '5 FS 0']],
    ['4 5SS', ['4 FS 0', '5 SS 0']],
    ['3.10SF+4h', ['3.10 SF 0.5']],
    ['PROJ-7,PROJ-8', ['PROJ-7 FS 0', 'PROJ-8 FS 0']],
    ['PROJ-7,3', ['PROJ-7 FS 0', '3 FS 0']],
    ['PROJ-7SS-1d', ['PROJ-7 SS -1']],
    ['PROJ-7d', ['PROJ FS -7']],
    ['Access', ['Access FS 0']],
    ['Access SS+1d', ['Access SS 1']],
    ['Plan, then build FF; 1', ['Plan, then build FF 0', '1 FS 0']],
  ])('reads %j', (text, expected) => expect(links(text)).toEqual(expected));

  it.each(['9', 'PROJ-9', '4XX', '4SS+soon', 'SS'])('refuses %j by name', (item) => {
    expect(() => links(`1, ${item}`)).toThrow(`"${item}" is not a known task`);
  });

  it('reads back what it writes', async () => {
    const link = fc.record({
      task: fc.constantFrom(...ids),
      type: fc.constantFrom(...LINK_TYPES),
      lag: fc.oneof(fc.constant(0), fc.integer({ min: -5000, max: 5000 })),
    });
    const property = fc.property(fc.array(link), (list) => {
      expect(parseLinks(formatLinks(list, units), find, units)).toEqual(list);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('assignments', () => {
  it.each([
    ['', {}],
    ['Ana 50%,Ben', { Ana: 0.5, Ben: 1 }],
    ['Ana[50%];Ben (25%)', { Ana: 0.5, Ben: 0.25 }],
    ['Ana 12,5%, Ben', { Ana: 0.13, Ben: 1 }],
    ['Testers ×2, Cranes x3, Vans:1,5', { Testers: 2, Cranes: 3, Vans: 1.5 }],
    ['Team 2, Alex 2, Room (2)', { 'Team 2': 1, 'Alex 2': 1, 'Room (2)': 1 }],
  ])('reads %j', (text, expected) => {
    expect(Object.fromEntries(parseAssignments(text).map(({ name, units }) => [name, units]))).toEqual(expected);
  });

  it.each(['Ana 0%', 'Ana ×-1'])('refuses %j', (text) => expect(() => parseAssignments(text)).toThrow('less than 1%'));

  it('reads back what it writes, whatever the known names look like', async () => {
    const names = ['Ana', 'R 1', 'Ng, Ben', 'Crane x2', 'Shift 50%'];
    const assignment = fc.record({
      name: fc.constantFrom(...names),
      units: fc.oneof(
        fc.constant(1),
        fc.integer({ min: 1, max: 500 }).map((percent) => percent / 100),
      ),
    });
    const property = fc.property(fc.array(assignment), (list) => {
      expect(parseAssignments(formatAssignments(list), (name) => names.includes(name))).toEqual(list);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
