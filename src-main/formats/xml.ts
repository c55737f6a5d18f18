import { setImmediate } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import { checkCount } from '../../src-shared/model/validate.ts';
import { isoDateOf, PlacedError, quote } from './reader.ts';

/** Between pieces of this size, the app answers other calls. */
const PIECE = 200_000;
/** What may surround and lie inside the deepest task of an outline. */
const EXTRA_DEPTH = 10;

/** An element with no namespace prefix. Its attributes, and its children that hold only text, are its fields. */
export class XmlElement {
  readonly name: string;
  readonly line: number;
  readonly fields: Record<string, string | undefined>;
  readonly children: XmlElement[] = [];
  /** Its own text, if it has no children. */
  content = '';

  constructor(name: string, line: number, fields: Record<string, string>) {
    this.name = name;
    this.line = line;
    this.fields = fields;
  }

  /** The elements at the end of a path of names. */
  all(name: string, ...rest: string[]): XmlElement[] {
    const found = this.children.filter((child) => child.name === name);
    return rest.length > 0 ? found.flatMap((child) => child.all(rest[0], ...rest.slice(1))) : found;
  }

  text(field: string): string {
    return this.fields[field]?.trim() ?? '';
  }

  flag(field: string): boolean | undefined {
    return this.read(field, 'true or false', (text) =>
      /^(1|true)$/i.test(text) ? true : /^(0|false)$/i.test(text) ? false : undefined,
    );
  }

  number(field: string): number | undefined {
    return this.read(field, 'a number', (text) =>
      /^[+-]?(\d{1,15}([.,]\d*)?|\.\d+)(e-\d+|e\+?0?\d)?$/i.test(text) ? Number(text.replace(',', '.')) : undefined,
    );
  }

  date(field: string): PlainDate | undefined {
    return this.read(field, 'a date such as 2027-03-01', isoDateOf);
  }

  /** Undefined if the field is missing or empty. `parse` gives undefined to refuse it. */
  read<T>(field: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(field);
    const value = text ? parse(text) : undefined;
    if (text && value === undefined) throw this.fault(`Its ${field}, ${quote(text)}, is not ${expected}.`);
    return value;
  }

  get place(): string {
    return `line ${this.line}, <${this.name}>`;
  }

  fault(cause: string): PlacedError {
    return new PlacedError(this.place, cause);
  }
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The parser knows only XML's own five entities. It neither expands nor fetches anything from a DTD. */
export async function parseXml(text: string): Promise<XmlElement> {
  checkTags(text, /<(?:\w+:)?task[\s>]/gi, 'tasks', /(?:project|feeding) buffer<\/Value>/g);
  checkTags(text, /<(?:\w+:)?resource[\s>]/gi, 'resources');
  const start = text.search(/\S/);
  const linesBefore = text.slice(0, start).split('\n').length - 1;
  const parser = new SaxesParser();
  const top = new XmlElement('', 0, {});
  const open = [top];
  let content = '';
  let isLeaf = false;
  let ended = false;

  parser.on('opentag', ({ name, attributes }) => {
    const line = parser.line + linesBefore;
    if (open.length > LIMITS.outlineDepth + EXTRA_DEPTH) {
      throw new PlacedError(
        `line ${line}`,
        `The outline is deeper than the limit of ${LIMITS.outlineDepth} levels.`,
        'limit',
      );
    }
    open.push(new XmlElement(localName(name), line, attributes));
    content = '';
    isLeaf = true;
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('closetag', () => {
    const [parent, element] = [open[open.length - 2], open[open.length - 1]];
    open.pop();
    if (isLeaf) parent.fields[element.name] ??= element.content = content;
    if (!isLeaf || parent === top || hasAny(element.fields)) parent.children.push(element);
    isLeaf = false;
  });
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '');
    throw new PlacedError(
      `line ${parser.line + linesBefore}`,
      ended
        ? 'The file is cut off: it ends inside an element.'
        : cause.includes('entity')
          ? 'An "&" starts an entity that XML itself does not define. Those of a DTD are never expanded.'
          : `The XML is not well formed: ${cause}`,
    );
  });
  for (let at = start; at < text.length; at += PIECE) {
    parser.write(text.slice(at, at + PIECE));
    if (at + PIECE < text.length) await setImmediate();
  }
  ended = true;
  parser.close();
  if (top.children.length === 0) throw new InputError('The XML file is empty.');
  return top.children[0];
}

function hasAny(fields: object): boolean {
  for (const _ in fields) return true;
  return false;
}

/** Counting tags takes a fraction of the time that parsing does. MS Project adds one row of its own to each list. */
function checkTags(text: string, tag: RegExp, what: 'tasks' | 'resources', except?: RegExp): void {
  // No export has more buffers than tasks, so there is no need to count further.
  const count = (pattern: RegExp | undefined, most: number) => {
    let found = 0;
    while (found < most && pattern?.test(text)) found++;
    return found;
  };
  const tags = count(tag, 2 * LIMITS[what] + 3) - 1;
  if (tags > LIMITS[what]) checkCount(tags - count(except, LIMITS[what] + 1), what);
}
