import { InputError } from './errors.ts';
import type { Uncertainty } from './project.ts';

/** What a day and a week are worth. A `WorkCalendar` is one. */
export interface TimeUnits {
  minutesPerDay: number;
  daysPerWeek: number;
}

const UNITS: [RegExp, (units: TimeUnits) => number][] = [
  [/^(d|dys?|days?|tage?|jours?|d[ií]as?)?$/, (units) => units.minutesPerDay],
  [/^(h|hrs?|hours?|std|stunden?|heures?|horas?)$/, () => 60],
  [/^(secs?|seconds?)$/, () => 1 / 60],
  [/^(m|mins?|minutes?)$/, () => 1],
  [/^(w|wks?|weeks?|wochen?|semaines?|semanas?)$/, (units) => units.minutesPerDay * units.daysPerWeek],
  [/^(mos?|mons?|months?)$/, (units) => units.minutesPerDay * units.daysPerWeek * 4],
];

/** Reads `3`, `2.5d`, `2,5`, `4h`, `1w 2d` or `-1 day` as minutes. A bare number is days. Null if it is no duration. */
export function tryParseDuration(text: string, units: TimeUnits): number | null {
  const clean = text.trim().toLowerCase().replace('−', '-');
  let rest = clean.replace(/^[+-]\s*/, '');
  let minutes = 0;
  let terms = 0;
  for (; rest; terms++) {
    const term = /^(\d+(?:[.,]\d*)?|[.,]\d+)\s*([a-zí]*)\s*/.exec(rest);
    const unit = term && UNITS.find(([pattern]) => pattern.test(term[2]));
    if (!term || !unit) return null;
    rest = rest.slice(term[0].length);
    if (!term[2] && (rest || terms > 0)) return null;
    minutes += Number(term[1].replace(',', '.')) * unit[1](units);
  }
  if (terms === 0 || minutes > Number.MAX_SAFE_INTEGER) return null;
  // Work that is not nothing must not round to a milestone.
  const whole = minutes > 0 ? Math.max(1, Math.round(minutes)) : 0;
  return clean.startsWith('-') ? 0 - whole : whole;
}

const ELAPSED =
  /^([+\-−]?)\s*(\d+(?:[.,]\d+)?)\s*(?:e ?|elapsed |calendar |cal\.? ?)(d|dys?|days?|w|wks?|weeks?|h|hrs?|hours?)$/;

/** Reads `7ed`, `7 calendar days`, `2ew` or `48eh` as a day's worth of minutes for each calendar day. Null for other text. */
export function tryParseElapsed(text: string, { minutesPerDay }: Pick<TimeUnits, 'minutesPerDay'>): number | null {
  const [, sign, amount, unit] = ELAPSED.exec(text.trim().toLowerCase()) ?? [];
  if (!unit) return null;
  const minutes = Math.ceil(
    Number(amount.replace(',', '.')) * minutesPerDay * (unit[0] === 'w' ? 7 : unit[0] === 'h' ? 1 / 24 : 1) - 1e-6,
  );
  return minutes > Number.MAX_SAFE_INTEGER ? null : (sign && sign !== '+' ? -minutes : minutes) + 0;
}

/** An estimate or a lag, in calendar days if it is `elapsed`. */
export function formatLength(
  minutes: number,
  elapsed: boolean | undefined,
  units: Pick<TimeUnits, 'minutesPerDay'>,
): string {
  // Cut short, so that rounding up on reading gives the same minutes.
  return elapsed ? `${Math.trunc((minutes / units.minutesPerDay) * 1e4) / 1e4}ed` : formatDuration(minutes, units);
}

/** A length of work, which cannot be negative. */
export function parseDuration(text: string, units: TimeUnits): number {
  const minutes = tryParseDuration(text, units);
  if (minutes === null) throw new InputError(`"${text}" is not a duration. Write it like 3, 2.5d, 4h or 1w.`);
  if (minutes < 0) throw new InputError(`"${text}" is negative. A duration is zero or more.`);
  return minutes;
}

/** `likely` is missing from a plain range. */
export interface ThreePoints {
  least: number;
  likely?: number;
  most: number;
}

/** PERT's mean and deviation. A plain range gives its middle, and reaches two deviations to either side. */
export function fromThreePoints(
  { least, likely, most }: ThreePoints,
  { minutesPerDay }: TimeUnits,
): { estimate: number; uncertainty: Uncertainty } {
  const middle = likely ?? (least + most) / 2;
  if (least > middle || middle > most) {
    const points = [least, likely ?? [], most].flat().map((minutes) => formatDuration(minutes, { minutesPerDay }));
    throw new InputError(`The estimates ${points.join(', ')} must run from the shortest to the longest.`);
  }
  // Sixths would show as hundreds of minutes.
  const tidy = (minutes: number, size: number) => {
    const step = size >= minutesPerDay ? minutesPerDay / 20 : size >= 60 ? 3 : 1;
    return Math.round(minutes / step) * step;
  };
  const deviation = (most - least) / (likely === undefined ? 4 : 6);
  return {
    estimate: Math.max(Math.sign(most), Math.round(middle + tidy((least + most - 2 * middle) / 6, middle))),
    uncertainty: { kind: 'deviation', minutes: Math.round(tidy(deviation, deviation)) },
  };
}

/** Reads a duration, a wait (`7ed`), three points (`2/4/9`) or a range (`5-8`). The last one's unit holds for those that have none. */
export function parseEstimate(
  text: string,
  units: TimeUnits,
): { estimate: number; uncertainty?: Uncertainty; elapsed?: true } {
  const wait = tryParseElapsed(text, units);
  if (wait !== null && wait >= 0) return { estimate: wait, elapsed: true };
  const parts = text.split(text.split('/').length === 3 ? '/' : /[-–—~]|\.\.|\bto\b/i).map((part) => part.trim());
  if (parts.length < 2 || parts.length > 3) return { estimate: parseDuration(text, units) };
  const unit = /\p{L}{0,10}$/u.exec(parts[parts.length - 1])?.[0] ?? '';
  const points = parts.flatMap((part) => tryParseDuration(/\d$/.test(part) ? part + unit : part, units) ?? []);
  if (points.length < parts.length || points[0] < 0) return { estimate: parseDuration(text, units) };
  const likely = points.length === 3 ? points[1] : undefined;
  return fromThreePoints({ least: points[0], likely, most: points[points.length - 1] }, units);
}

/** The shortest natural spelling that reads back as the same whole minutes. */
export function formatDuration(minutes: number, { minutesPerDay }: Pick<TimeUnits, 'minutesPerDay'>): string {
  const whole = Math.round(minutes);
  const short = whole !== 0 && Math.abs(whole) < minutesPerDay;
  if (!short && (whole * 100) % minutesPerDay === 0) return `${whole / minutesPerDay}d`;
  return whole % 3 === 0 ? `${whole / 60}h` : `${whole}m`;
}

/** Working days to one decimal, in words: "1 day", "2.5 days". */
export function formatDays(minutes: number, { minutesPerDay }: Pick<TimeUnits, 'minutesPerDay'>): string {
  const days = Math.round((minutes / minutesPerDay) * 10) / 10 + 0;
  return `${days} ${Math.abs(days) === 1 ? 'day' : 'days'}`.replace('-', '−');
}

/** Reads a deviation (`1d`, `±4h`), a safe estimate (`safe 5d`), a preset (`low`, `m`) or nothing. */
export function parseUncertainty(text: string, units: TimeUnits): Uncertainty {
  const clean = text.trim().toLowerCase();
  if (!clean) return { kind: 'assumed' };
  const level = (['low', 'medium', 'high'] as const).find((name) => name.startsWith(clean));
  if (level) return { kind: 'preset', level };
  const safe = /^(?:safe|s|<=?|≤)\s*([\d.,].*)$/.exec(clean);
  const minutes = tryParseDuration(safe ? safe[1] : clean.replace(/^(±|\+\/?-)/, ''), units);
  if (minutes === null || minutes < 0) {
    throw new InputError(
      `"${text}" is not an uncertainty. Write a deviation such as 1d, "safe 5d", low, medium or high.`,
    );
  }
  return { kind: safe ? 'safe' : 'deviation', minutes };
}

export function formatUncertainty(uncertainty: Uncertainty, units: TimeUnits): string {
  switch (uncertainty.kind) {
    case 'assumed':
      return '';
    case 'deviation':
      return `±${formatDuration(uncertainty.minutes, units)}`;
    case 'safe':
      return `safe ${formatDuration(uncertainty.minutes, units)}`;
    case 'preset':
      return uncertainty.level;
  }
}
