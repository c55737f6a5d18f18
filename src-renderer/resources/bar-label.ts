import { textWidth } from '../../src-shared/report/text.ts';

const FONT = { size: 11 };
/** In pixels: a bar's borders and the margins of its text. */
const INSET = 7;
/** In less than this, a word that is cut short cannot be guessed. */
const NARROWEST_CUT = 38;
/** This much shows enough of any word, and of a name with no spaces. */
const AMPLE = 56;

/** What a bar says, and where. `free` is the empty room after it. With no room for its name, it has the task's number. */
export function barLabel(
  name: string,
  id: string,
  width: number,
  free: number,
): { place: 'inside' | 'beside' | 'centred'; text: string } | null {
  const room = width - INSET;
  const words = name.split(/\s+/).map((word) => textWidth(word, FONT));
  const needed = Math.min(AMPLE, Math.max(...words), Math.max(words[0], NARROWEST_CUT));
  if (room >= needed) return { place: 'inside', text: name };
  if (free - INSET >= AMPLE) return { place: 'beside', text: name };
  return textWidth(id, FONT) <= width - 2 ? { place: 'centred', text: id } : null;
}
