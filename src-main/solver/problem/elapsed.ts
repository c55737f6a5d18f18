// Waits that run through days off. On the calendar's own axis every day, worked or not, is as many ticks as a working day.
// Times need not be whole.

export interface Clock {
  ticksPerDay: number;
  /** The calendar day of each working day, from `behind` days before the start. Beyond its ends, every day is worked. */
  days: Int32Array;
  behind: number;
}

/** What a problem with such waits has besides. Its `duration` and `lag` are the least working time that they can hold. */
export interface Elapsed {
  clock: Clock;
  /** For each task, the calendar ticks that it lasts, or 0 if it is counted in working time. */
  length: Int32Array;
  /**
   * A time between two working days is both an evening and a morning. A wait begins in the evening if the task's start is
   * after this, since the end of some work is then what holds it.
   */
  eveningAfter: Int32Array;
  /** 1 for a task whose finish is the end of some work, so that a lag from it begins in the evening. */
  endsInEvening: Uint8Array;
}

/** The project starts in the morning, whatever ends then. */
function onCalendar({ ticksPerDay, days, behind }: Clock, time: number, isEvening: boolean): number {
  const day = isEvening && time !== 0 ? Math.ceil(time / ticksPerDay) - 1 : Math.floor(time / ticksPerDay);
  const place = Math.max(0, Math.min(days.length - 1, day + behind));
  return time + (days[place] - place + behind) * ticksPerDay;
}

function inWorkingTime({ ticksPerDay, days, behind }: Clock, instant: number): number {
  const day = Math.floor(instant / ticksPerDay);
  let [low, high] = [0, days.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] < day) low = middle + 1;
    else high = middle;
  }
  const isDayOff = days[low] > day && low > 0;
  return (low - behind) * ticksPerDay + (isDayOff ? 0 : instant - days[low] * ticksPerDay);
}

/** When a wait that begins at `time` is over. */
export function afterWait(clock: Clock, time: number, length: number, isEvening: boolean): number {
  return inWorkingTime(clock, onCalendar(clock, time, isEvening) + length);
}

/** How much of a wait that began at `from` is over by `to`, at the least. */
export function waitedBetween(clock: Clock, from: number, to: number, isEvening: boolean): number {
  return Math.max(0, onCalendar(clock, to, true) - onCalendar(clock, from, isEvening));
}

/** The latest whole time from which a wait is over by `time`. It begins in the evening if that is after `eveningAfter`. */
export function beforeWait(clock: Clock, time: number, length: number, eveningAfter: number): number {
  const instant = onCalendar(clock, time, false) - length;
  const latest = inWorkingTime(clock, instant);
  return onCalendar(clock, latest, latest > eveningAfter) > instant ? latest - 1 : latest;
}

/** The least working time that a wait can hold, wherever it falls. For a lead, that is all of it. */
export function leastWork({ ticksPerDay, days }: Clock, length: number): number {
  if (length <= 0) return length;
  // The worst start is an evening, and the working days that end within the wait are held in full.
  const whole = Math.floor(length / ticksPerDay);
  let least = whole;
  for (let from = 0, to = 0; from < days.length; from++) {
    while (to < days.length && days[to] <= days[from] + whole) to++;
    if (to === days.length) break;
    least = Math.min(least, to - from - 1);
  }
  return least * ticksPerDay;
}
