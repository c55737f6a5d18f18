import { printable } from './output.ts';

const QUIET_MS = 2000;
const REDRAW_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/** On a terminal, keeps one line up to date about work that takes over two seconds, and wipes it at the end. */
export async function withProgress<Result>(
  title: string,
  work: (say: (state: string) => void) => Promise<Result>,
  terminal: Terminal = process.stderr,
): Promise<Result> {
  if (!terminal.isTTY || process.env.TERM === 'dumb') return work(() => {});
  const began = Date.now();
  let [state, isShown] = ['', false];
  const timer = setInterval(() => {
    const passed = Date.now() - began;
    if (passed < QUIET_MS) return;
    const line = [`${Math.floor(passed / 1000)} s`, state, printable(title)].filter(Boolean).join('  ');
    // A line that wraps cannot be wiped, so a character that may be wide counts twice.
    let room = (terminal.columns || 80) - 1;
    const fitting = Array.from(line).filter((character) => (room -= character < '\u1100' ? 1 : 2) >= 0);
    terminal.write(CLEAR_LINE + fitting.join(''));
    isShown = true;
  }, REDRAW_MS);
  try {
    return await work((text) => (state = text));
  } finally {
    clearInterval(timer);
    if (isShown) terminal.write(CLEAR_LINE);
  }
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
