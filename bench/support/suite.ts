export interface BenchOptions {
  psplib?: string;
  estimates?: string;
  full: boolean;
}

export type Suite = (options: BenchOptions) => void | Promise<void>;

/** A figure with the most, or the least, that it may be. */
export type Target = { what: string; value: number; unit: string } & ({ atMost: number } | { atLeast: number });

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}

/** A miss sets the exit code, and the run goes on. */
export function printTargets(targets: Target[]): void {
  const rows = targets.map((target) => {
    const { what, value, unit } = target;
    const [met, limit] =
      'atMost' in target
        ? [value <= target.atMost, `≤ ${target.atMost}`]
        : [value >= target.atLeast, `≥ ${target.atLeast}`];
    if (!met) process.exitCode = 1;
    return [what, `${Number(value.toPrecision(3))} ${unit}`, `${limit} ${unit}`, met ? 'met' : 'MISSED'];
  });
  printTable(['Measure', 'Figure', 'Target', ''], rows);
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** The median of several runs, in milliseconds. */
export async function timed(work: () => unknown, runs = 3): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return percentile(times, 0.5);
}
