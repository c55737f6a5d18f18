import { expect, it } from 'vitest';
import { DEFAULT_CALENDAR, newProject, newResource, newTask } from './project.ts';
import { validateProject } from './validate.ts';

const ana = newResource('ana', 'Ana');
const needs = (units, resource = 'ana') => ({ resource, units });
const validate = (fields) => () => validateProject(newProject('', '2027-03-01', { resources: [ana], ...fields }));

it('accepts an empty project, and a task that takes a whole resource', () => {
  expect(validate({})).not.toThrow();
  expect(validate({ tasks: [newTask('1', 480, { assignments: [needs(1)] })] })).not.toThrow();
});

it.each([
  ['id', 'same id', { id: '1' }],
  ['level', 'skips a level', { level: 2 }],
  ['estimate', 'negative duration, -1d', { estimate: -480 }],
  ['estimate', '50-year limit', { estimate: 480 * 14_000 }],
  ['uncertainty', 'negative deviation', { uncertainty: { kind: 'deviation', minutes: -1 } }],
  ['uncertainty', 'safe estimate under its 50% estimate of 1d', { uncertainty: { kind: 'safe', minutes: 240 } }],
  ['uncertainty', '50-year limit', { uncertainty: { kind: 'deviation', minutes: 1e9 } }],
  ['links', 'lag longer', { links: [{ task: '1', type: 'FS', lag: -1e9 }] }],
  ['links', 'unknown predecessor', { links: [{ task: '9', type: 'FS', lag: 0 }] }],
  ['notBefore', '50-year limit', { notBefore: '2080-01-01' }],
  ['assignments', 'unknown resource "ben"', { assignments: [needs(1, 'ben')] }],
  ['assignments', 'The least is 1%', { assignments: [needs(0)] }],
  ['assignments', 'needs 2 of Ana, whose capacity is 1', { assignments: [needs(2)] }],
  ['assignments', 'lists Ana twice', { assignments: [needs(0.5), needs(0.5)] }],
])('names the field %s in "%s"', (field, message, fields) => {
  const task = newTask('2', 480, fields);
  expect(validate({ tasks: [newTask('1', 480), task] })).toThrow(
    expect.objectContaining({ place: { task: task.id, field }, message: expect.stringContaining(message) }),
  );
});

it.each([
  ['at least one day', { calendar: { ...DEFAULT_CALENDAR, workdays: Array(7).fill(false) } }],
  ['Two resources', { resources: [ana, ana] }],
  ['Ana has a capacity of 0', { resources: [{ ...ana, capacity: 0 }] }],
  ['ends before it starts', { resources: [{ ...ana, leave: [{ from: '2027-03-02', to: '2027-03-01' }] }] }],
  ['limit of 50,000', { tasks: Array(50_001).fill(newTask('1', 0)) }],
  ['limit of 2,000', { resources: Array(2001).fill(ana) }],
  ['limit of 50 levels', { tasks: Array.from({ length: 51 }, (_, level) => newTask(`${level}`, 0, { level })) }],
])('refuses a project with "%s"', (message, fields) => expect(validate(fields)).toThrow(message));
