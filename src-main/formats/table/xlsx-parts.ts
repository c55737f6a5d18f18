import { SaxesParser } from 'saxes';
import { InputError } from '../../../src-shared/model/errors.ts';
import { localName } from '../xml.ts';
import type { Zip } from './zip.ts';

export type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string): void;
}

/** Streams one XML part of a workbook. */
export async function visit(zip: Zip, path: string, visitor: Visitor): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    visitor.open?.(localName(name), attributes);
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name), text));
  parser.on('error', ({ message }) => {
    throw new InputError(`The workbook is damaged, in ${path}: ${message}`);
  });
  for await (const piece of zip.read(path)) parser.write(piece);
  parser.close();
}
