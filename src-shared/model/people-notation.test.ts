import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEstimate } from './durations.ts';
import { formatLinks, parseLinks } from './notation.ts';
import { assignmentsOf, formatAssignments, parseAssignments } from './people-notation.ts';

const UNITS = { minutesPerDay: 480, daysPerWeek: 5 };
const brief = (text, isResource) =>
  parseAssignments(text, isResource).map(({ name, units, among, role }) => [among ?? (role ? { role } : name), units]);

test.each([
  ['Ana or Ben', [[['Ana', 'Ben'], 1]]],
  [
    'any Backend, Cleo 50%',
    [
      [{ role: 'Backend' }, 1],
      ['Cleo', 0.5],
    ],
  ],
  [
    '"Doe, Pat" OR Ben 50%; Any QA lead',
    [
      [['Doe, Pat', 'Ben'], 0.5],
      [{ role: 'QA lead' }, 1],
    ],
  ],
  [
    '"Ana or Ben", "any Backend"',
    [
      ['Ana or Ben', 1],
      ['any Backend', 1],
    ],
  ],
  [
    'Ana 0,5, Ben 0.25',
    [
      ['Ana', 0.5],
      ['Ben', 0.25],
    ],
  ],
  [
    'Person 10,5',
    [
      ['Person 10', 1],
      ['5', 1],
    ],
  ],
  [
    '田中、佐藤',
    [
      ['田中', 1],
      ['佐藤', 1],
    ],
  ],
  [
    'Anya, Orla, Ana "Ace" Ruiz',
    [
      ['Anya', 1],
      ['Orla', 1],
      ['Ana "Ace" Ruiz', 1],
    ],
  ],
])('reads %s', (text, needs) => expect(brief(text)).toEqual(needs));

test('a resource that is already called so is just a name', () => {
  expect(brief('Ana or Ben, any Backend', (name) => name === 'Ana or Ben')).toEqual([
    ['Ana or Ben', 1],
    [{ role: 'Backend' }, 1],
  ]);
});

test.each(['Ana 50% or Ben', 'Ana or any Backend'])('refuses %s', (text) =>
  expect(() => parseAssignments(text)).toThrow('not a choice'),
);

test('any needs read back as they were written', () => {
  const name = fc
    .array(fc.constantFrom('Ana', 'or', 'any', ' ', ',', ';', '"', '、', '50%', '0.5', 'x2', '[', ')', ':3'), {
      minLength: 1,
      maxLength: 5,
    })
    .map((parts) => parts.join('').trim())
    .filter(Boolean);
  const who = fc.oneof(
    name,
    fc.array(name, { minLength: 2, maxLength: 3 }),
    name.map((role) => ({ role })),
  );
  return fc.assert(
    fc.property(fc.array(fc.tuple(who, fc.constantFrom(1, 0.5, 2)), { maxLength: 3 }), (needs) => {
      const named = needs.map(([who, units]) => ({
        units,
        ...(Array.isArray(who) ? { among: who } : who.role ? who : { name: who }),
      }));
      expect(brief(formatAssignments(named))).toEqual(needs);
    }),
    { seed: 15, numRuns: 2000 },
  );
});

test('a choice that is typed again keeps its person', () => {
  const had = [{ resource: 'Ben', units: 1, choice: { role: 'Backend' } }];
  expect(assignmentsOf(parseAssignments('any backend 50%, Cy or Di'), (name) => name, had)).toEqual([
    { resource: 'Ben', units: 0.5, choice: { role: 'backend' } },
    { resource: 'Cy', units: 1, choice: { among: ['Cy', 'Di'] }, open: true },
  ]);
});

test('waits are written in calendar days', () => {
  for (const text of ['7ed', '7 calendar days', '1 ew', '168eh'])
    expect(parseEstimate(text, UNITS)).toEqual({ estimate: 7 * 480, elapsed: true });
  const links = parseLinks('1FS+2ed, 2+1,5ed, 3SS-1 calendar day', (id) => (/^\d$/.test(id) ? id : undefined), UNITS);
  expect(formatLinks(links, UNITS)).toBe('1FS+2ed, 2FS+1.5ed, 3SS-1ed');
});
