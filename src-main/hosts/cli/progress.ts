import { printable } from './output.ts';

const QUIET_MS = 2000;
const REDRAW_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/**
 * On a terminal, keeps one line up to date once the command has taken two seconds, and wipes it at the end. The time is
 * the whole command's, so that many short steps show it too. Work that holds this thread is announced before it begins.
 */
export async function withProgress<Result>(
  title: string,
  work: (say: (state: string) => void) => Result | Promise<Result>,
  terminal: Terminal = process.stderr,
): Promise<Result> {
  if (!terminal.isTTY || process.env.TERM === 'dumb') return work(() => {});
  let [state, isShown] = ['', false];
  const draw = () => {
    const passed = performance.now();
    if (passed < QUIET_MS) return;
    const line = [`${Math.floor(passed / 1000)} s`, state, printable(title)].filter(Boolean).join('  ');
    // A line that wraps cannot be wiped, so a character that may be wide counts twice.
    let room = (terminal.columns || 80) - 1;
    const fitting = Array.from(line).filter((character) => (room -= character < '\u1100' ? 1 : 2) >= 0);
    terminal.write(CLEAR_LINE + fitting.join(''));
    isShown = true;
  };
  const timer = setInterval(draw, REDRAW_MS);
  try {
    return await work((text) => {
      state = text;
      if (!isShown) draw();
    });
  } finally {
    clearInterval(timer);
    if (isShown) terminal.write(CLEAR_LINE);
  }
}

/** A step that cannot tell how far it has come. */
export function doing<Result>(file: string, step: string, work: () => Result | Promise<Result>): Promise<Result> {
  return withProgress(file, (say) => (say(step), work()));
}

export function searching<Result>(
  file: string,
  search: (onProgress: (step: { schedules: number }) => void) => Promise<Result>,
): Promise<Result> {
  return withProgress(file, (say) => {
    say('Searching');
    return search(({ schedules }) => say(`Searching: ${schedules.toLocaleString('en')} schedules`));
  });
}

export function simulating<Result>(
  file: string,
  simulate: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  return withProgress(file, (say) => simulate((share) => say(`Simulating: ${Math.floor(100 * share)}%`)));
}
