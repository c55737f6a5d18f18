import type { Scope, Task } from './scope.ts';

/** A length in the minutes of a day that is `scale` times as long. Nothing becomes 0. */
export function scaled(minutes: number, scale: number): number {
  return Math.sign(minutes) * Math.max(1, Math.round(Math.abs(minutes) * scale));
}

/** What is left of a task, likewise. It is rounded up, so that no work is lost. */
export function scaledRemainder<News extends { remaining: number }>(news: News, scale: number): News {
  return scale === 1 ? news : { ...news, remaining: Math.max(0, Math.ceil(news.remaining * scale - 1e-9)) };
}

/** When the working day gets longer or shorter, a three-day task stays a three-day task. */
export function withDayLength<Whole extends Scope>(scope: Whole, minutesPerDay: number): Whole {
  const scale = minutesPerDay / scope.calendar.minutesPerDay;
  if (scale === 1) return scope;
  const rescale = (task: Task): Task => {
    const { estimate, uncertainty, links } = task;
    return {
      ...task,
      estimate: scaled(estimate, scale),
      uncertainty:
        'minutes' in uncertainty ? { ...uncertainty, minutes: scaled(uncertainty.minutes, scale) } : uncertainty,
      links: links.map((link) => ({ ...link, lag: scaled(link.lag, scale) })),
    };
  };
  return { ...scope, calendar: { ...scope.calendar, minutesPerDay }, tasks: scope.tasks.map(rescale) };
}
