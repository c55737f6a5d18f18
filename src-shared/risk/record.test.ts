import { expect, test } from 'vitest';
import { recordCautions, recordOf } from './record.ts';

const cautions = (count, actuals) =>
  recordCautions(
    recordOf(Array.from({ length: count }, (_, at) => ({ estimate: 1, actual: actuals[at % actuals.length] }))),
    0.1,
  );

test('an ordinary record needs no caution', () => {
  expect([cautions(10, [1]), cautions(30, [0.6, 1, 2]), cautions(5000, [0.3, 0.5, 1])]).toEqual([[], [], []]);
});

test('a record that overran by more than the simulation allows for says so', () => {
  expect(cautions(5000, [1, 3])).toEqual([expect.stringMatching(/took 2 times its estimates.*expects 1\.4\./)]);
});

test('a record whose actuals repeat its estimates says so', () => {
  expect(cautions(100, [1])).toEqual([expect.stringContaining('almost no uncertainty')]);
});
