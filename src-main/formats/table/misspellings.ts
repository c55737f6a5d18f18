import type { Task } from '../../../src-shared/model/project.ts';
import { keyOf, wordsOf } from './vocabulary/index.ts';

/** Each search reads every name, and a file with more faults than this has another cause. */
const MOST_SEARCHES = 20;
/** In a shorter word, one letter may make another word. */
const SHORTEST_WORD = 7;

/** Finds the one task whose name differs from a text by a slip in a long word. Numbers and short words must be the same. */
export function misspellingFinder(tasks: readonly Task[]): (text: string) => Task | undefined {
  const found = new Map<string, Task | undefined>();
  let names: string[][] | undefined;
  return (text) => {
    const [key, words] = [keyOf(text), wordsOf(text)];
    if (found.has(key) || found.size >= MOST_SEARCHES || text.length > 100 || words.length === 0) return found.get(key);
    names ??= tasks.map(({ name }) => wordsOf(name));
    const near = names.flatMap((name, index) =>
      name.length === words.length && name.every((word, at) => isSlipOf(word, words[at])) ? tasks[index] : [],
    );
    return found.set(key, near.length === 1 ? near[0] : undefined).get(key);
  };
}

/** The same, or different only in two neighbouring letters at most. */
function isSlipOf(word: string, typed: string): boolean {
  if (word === typed) return true;
  if (word.length < SHORTEST_WORD || /\d/.test(word + typed)) return false;
  const shorter = Math.min(word.length, typed.length);
  let [head, tail] = [0, 0];
  while (head < shorter && word[head] === typed[head]) head++;
  while (head + tail < shorter && word.at(-1 - tail) === typed.at(-1 - tail)) tail++;
  // A prefix such as "un" or "re" changes the meaning.
  return head > 0 && Math.max(word.length, typed.length) - head - tail <= 2;
}
