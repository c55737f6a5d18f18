import type { Place, PublicHoliday } from '../../src-shared/api/holidays.ts';
import { addDays } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';

const DAY_MILLISECONDS = 86_400_000;

/** A day that is of several kinds counts as the first of them. */
const KINDS = ['public', 'bank', 'optional'] as const;

interface Query {
  country: string;
  region?: string;
  fromYear: number;
  years: number;
  withOptional?: boolean;
}

/** The rules of every country take megabytes, so they load on first use. */
async function loadRules(country?: string) {
  const { default: Holidays } = await import('date-holidays');
  const rules = new Holidays();
  if (country !== undefined && !Object.hasOwn(rules.getCountries(), country)) {
    throw new InputError(`There is no list of public holidays for the country "${country}".`, { kind: 'missing' });
  }
  return rules;
}

const byName = (a: Place, b: Place) => a.name.localeCompare(b.name, 'en');

export async function holidayCountries(): Promise<Place[]> {
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return Object.entries((await loadRules()).getCountries('en'))
    .map(([code, name]) => ({ code, name: names.of(code) ?? name }))
    .sort(byName);
}

/** The states, and those of their towns and districts that have days of their own, with codes such as `BY.A`. */
export async function holidayRegions(country: string): Promise<Place[]> {
  const rules = await loadRules(country);
  return Object.entries(rules.getStates(country, 'en') ?? {})
    .flatMap(([state, stateName]) => [
      { code: state, name: stateName },
      ...Object.entries(rules.getRegions(country, state, 'en') ?? {}).map(([part, name]) => ({
        code: `${state}.${part}`,
        name: `${stateName}: ${name}`,
      })),
    ])
    .sort(byName);
}

/** One entry for each day off, in date order. A calendar has only whole days, so an afternoon off is optional. */
export async function publicHolidays(query: Query): Promise<PublicHoliday[]> {
  const { country, region, fromYear, years, withOptional } = query;
  const rules = await loadRules(country);
  if (region && !(await holidayRegions(country)).some(({ code }) => code === region)) {
    throw new InputError(`There is no list of public holidays for the region "${region}" of ${country}.`, {
      kind: 'missing',
    });
  }
  const [state, part] = region ? region.split('.') : [];
  rules.init({ country, state, region: part });
  const found = Array.from({ length: years }, (_, offset) => rules.getHolidays(fromYear + offset, 'en')).flat();
  const days = new Map<string, PublicHoliday>();
  const partDays: PublicHoliday[] = [];
  for (const kind of KINDS.filter((kind) => withOptional || kind !== 'optional')) {
    for (const { date: first, name, start, end } of found.filter(({ type }) => type === kind)) {
      // A day with a clock change still counts for one.
      const length = Math.floor((end.getTime() - start.getTime()) / DAY_MILLISECONDS + 0.25);
      if (length === 0 && withOptional) {
        partDays.push({ date: first.slice(0, 10), name: `${name} (part of the day)`, yearly: false, kind: 'optional' });
      }
      for (let day = 0; day < length; day++) {
        const date = addDays(first.slice(0, 10), day);
        if (!days.has(date)) days.set(date, { date, name, yearly: false, kind });
      }
    }
  }
  for (const day of partDays) if (!days.has(day.date)) days.set(day.date, day);
  return [...days.values()].sort((a, b) => a.date.localeCompare(b.date));
}
