export const EXIT = { badInput: 1, badUsage: 2 } as const;

/** Text from a file must not move the cursor, recolour the terminal or reverse the rest of its line. */
export function printable(text: string): string {
  return text.replace(/[\t\n]/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Resolves once the text is handed over, so that a slow reader holds a batch back and a closed pipe ends it. */
export function printResult(text: string): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(`${text}\n`, (error) => {
      if (!error) resolve();
    });
  });
}

/** Progress, timings and warnings go to standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A message, with the flags that answer it. */
export function withAdvice(text: string, flags?: string): string {
  return flags ? `${text} On the command line, add ${flags}.` : text;
}

export function reportBadInput({ message, flags }: { message: string; flags?: string }): void {
  printNote(`error: ${withAdvice(message, flags)}`);
  process.exitCode = EXIT.badInput;
}

/** A reader that has seen enough, such as `head`, is no fault. */
export function exitWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') reportBadInput({ message: `The results could not be written: ${error.message}` });
    process.exit();
  });
  // The results are still wanted when nobody reads the notes.
  process.stderr.on('error', () => {});
}
