import { expect, test } from 'vitest';
import { holidayRegions, publicHolidays } from './holidays.ts';

async function days(country, region, more) {
  const found = await publicHolidays({ country, region, fromYear: 2027, years: 1, ...more });
  return Object.fromEntries(found.map(({ date, kind }) => [date.slice(5), kind]));
}

test('a region has its own days', async () => {
  // The last and the first Monday of August, and the second Monday of October.
  expect(await days('GB', 'ENG')).toHaveProperty('08-30');
  expect(Object.keys(await days('GB', 'SCT')).filter((day) => day.startsWith('08'))).toEqual(['08-02']);
  expect(await days('CA', 'ON')).toHaveProperty('10-11');
  // Augsburg's festival of peace is the city's alone.
  expect(await holidayRegions('DE')).toContainEqual({ code: 'BY.A', name: 'Bayern: Stadt Augsburg' });
  expect(await days('DE', 'BY.A')).toHaveProperty('08-08');
  expect(await days('DE', 'BY')).not.toHaveProperty('08-08');
  expect(await holidayRegions('SE')).toEqual([]);
  await expect(days('GB', 'ON')).rejects.toMatchObject({
    kind: 'missing',
    message: expect.stringMatching(/region "ON" of GB/),
  });
});

test('bank holidays are days off, and optional ones come only on request', async () => {
  expect(await days('SE')).toMatchObject({ '06-25': 'bank', '12-24': 'bank', '12-25': 'public' });
  expect(await days('CA', 'ON')).not.toHaveProperty('08-02');
  expect(await days('CA', 'ON', { withOptional: true })).toHaveProperty('08-02', 'optional');
  // Christmas Eve is optional, but in 2027 it stands in for a Christmas Day that is a Saturday.
  expect(await days('US', undefined, { withOptional: true })).toHaveProperty('12-24', 'public');
});

test('an afternoon off is offered, but is no day off unasked', async () => {
  expect(await days('DE', 'BY')).not.toHaveProperty('12-24');
  expect(await days('DE', 'BY', { withOptional: true })).toMatchObject({ '12-24': 'optional', '12-31': 'optional' });
});
