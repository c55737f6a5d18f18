import { InputError } from '../../../src-shared/model/errors.ts';
import { printResult, reportBadInput } from './output.ts';

/** Prints the result of each file in turn. A bad file is reported and sets the exit code, and the rest still run. */
export async function runBatch(
  files: readonly string[],
  { json }: { json?: boolean },
  resultOf: (file: string) => Promise<string>,
): Promise<void> {
  let gap = '';
  for (const file of files) {
    try {
      await printResult(gap + (await resultOf(file)));
      gap = json ? '' : '\n';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportBadInput(error);
    }
  }
}
