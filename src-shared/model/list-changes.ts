// The difference between two lists, in a size that follows what changed and not their length.
import { z } from 'zod';
import { InputError } from './errors.ts';
import { isSame } from './same.ts';

/** A list of keys, in terms of an earlier list: a new key, or `[from, count]` for a stretch of the earlier one. */
export const sequenceSchema = z.array(z.union([z.string(), z.tuple([z.int().min(0), z.int().min(1)])]));
export type Sequence = z.infer<typeof sequenceSchema>;

/** `put` holds the new and changed items. `sequence` is left out if no item came, went or moved. */
export interface ListChange<Item> {
  put?: Item[];
  sequence?: Sequence;
}

export function listChangeSchema<Item extends z.ZodType>(item: Item) {
  return z.object({ put: z.array(item).optional(), sequence: sequenceSchema.optional() });
}

/** Undefined if the lists are equal. */
export function sequenceChange(old: readonly string[], next: readonly string[]): Sequence | undefined {
  if (isSame(old, next)) return undefined;
  const places = new Map<string, number>();
  old.forEach((key, place) => places.set(key, place));
  const sequence: Sequence = [];
  for (const key of next) {
    const [place, last] = [places.get(key), sequence.at(-1)];
    if (place === undefined) sequence.push(key);
    else if (Array.isArray(last) && last[0] + last[1] === place) last[1]++;
    else sequence.push([place, 1]);
  }
  return sequence;
}

/** `itemOf` gives the item of a new key. */
export function applySequence<Item>(
  old: Item[],
  sequence: Sequence,
  itemOf: (key: string) => Item | undefined,
): Item[] {
  const items: Item[] = [];
  for (const part of sequence) {
    const item = typeof part === 'string' ? itemOf(part) : undefined;
    if (item !== undefined) items.push(item);
    // The second test bounds what a damaged file can make of a short list.
    else if (
      Array.isArray(part) &&
      part[0] + part[1] <= old.length &&
      items.length + part[1] <= old.length + sequence.length
    ) {
      for (let place = part[0]; place < part[0] + part[1]; place++) items.push(old[place]);
    } else throw new InputError('A recorded change does not fit the list that it changes.');
  }
  return items;
}

/** Undefined if the lists are equal. */
export function listChange<Item>(
  old: Item[],
  next: Item[],
  keyOf: (item: Item) => string,
): ListChange<Item> | undefined {
  if (old === next) return undefined;
  const sequence = sequenceChange(old.map(keyOf), next.map(keyOf));
  const known = sequence && new Map(old.map((item) => [keyOf(item), item]));
  const put = next.filter((item, place) => !isSame(item, known ? known.get(keyOf(item)) : old[place]));
  return put.length > 0 || sequence ? { ...(put.length > 0 && { put }), ...(sequence && { sequence }) } : undefined;
}

/** Items that did not change stay the same objects, and so does a list that did not. */
export function applyListChange<Item>(
  old: Item[],
  change: ListChange<Item> | undefined,
  keyOf: (item: Item) => string,
): Item[] {
  const put = new Map(change?.put?.map((item) => [keyOf(item), item]));
  const items = change?.sequence ? applySequence(old, change.sequence, (key) => put.get(key)) : old;
  return put.size > 0 ? items.map((item) => put.get(keyOf(item)) ?? item) : items;
}
