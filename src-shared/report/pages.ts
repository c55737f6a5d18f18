import { formatDate, type PlainDate } from '../model/dates.ts';
import { INK, line, paragraph, RULE, text, TYPE, type Box, type Drawing, type Shape, type Size } from './shapes.ts';
import { abridge, lineHeight, textWidth } from './text.ts';

export interface PageSetup {
  size: Size;
  printedOn: PlainDate;
}

/** Page breaks are settled at once. A page is drawn when it is asked for, so that a preview pays only for those in view. */
export interface Report extends Size {
  title: string;
  pages: (() => Drawing)[];
}

export interface Heading {
  /** The kind of document, over the title. */
  kicker: string;
  title: string;
  facts: { label: string; value: string }[];
  /** Set under the rule, a line each. */
  alerts?: string[];
}

/** Clear of what an office printer cannot reach. */
export const MARGIN = 34;
const FOOTER = 16;
const FACT = { size: 9.5, bold: true };
const ALERT = { ...TYPE.body, bold: true, colour: INK.bad };
const TITLE_LINES = 3;

/** The head of a page, and the room that it leaves above the footer. */
export function frameOf(size: Size, { kicker, title, facts, alerts = [] }: Heading): { shapes: Shape[]; body: Box } {
  const width = size.width - 2 * MARGIN;
  const top = MARGIN + 10;
  const widths = facts.map(({ label, value }) => Math.max(textWidth(label, TYPE.small), textWidth(value, FACT)) + 10);
  const room = width - widths.reduce((sum, each) => sum + each, 0);
  const style = textWidth(title, TYPE.title) <= room ? TYPE.title : { ...TYPE.title, size: 11.5 };
  const lines = abridge(title, room, style, TITLE_LINES);
  const accent = { ...TYPE.label, size: 8, colour: INK.chain };
  const shapes = [
    text(abridge(kicker, room, accent)[0], MARGIN, MARGIN + 3, accent),
    ...paragraph(lines, MARGIN, top, style),
  ];
  let right = MARGIN + room;
  facts.forEach(({ label, value }, index) => {
    right += widths[index];
    shapes.push(
      text(label, right, top - 1, { ...TYPE.small, align: 'end' }),
      text(value, right, top + 12, { ...FACT, align: 'end' }),
    );
  });
  let y = top + Math.max(lineHeight(TYPE.title), lines.length * lineHeight(style)) + 5;
  shapes.push(line(MARGIN, y, MARGIN + width, y, { stroke: INK.text, weight: 0.9 }));
  for (const alert of alerts) {
    shapes.push(text(abridge(alert, width, ALERT)[0], MARGIN, y + 8, ALERT));
    y += lineHeight(ALERT) + 2;
  }
  if (alerts.length > 0) y += 3;
  return { shapes, body: { x: MARGIN, y, width, height: size.height - MARGIN - FOOTER - y } };
}

/** Gives each page its footer. `subject` is the project, or what stands for it. */
export function bind(
  { size, printedOn }: PageSetup,
  { subject, document, status }: { subject: string; document: string; status: string },
  contents: (() => Shape[])[],
): Report {
  const title = `${subject} – ${document}`;
  const [y, right] = [size.height - MARGIN + 2, size.width - MARGIN];
  const dates = `${status} · Printed ${formatDate(printedOn)}`;
  const [name] = abridge(subject, (right - MARGIN - textWidth(dates, TYPE.small)) / 2 - 8, TYPE.small);
  const pages = contents.map((content, index) => () => {
    const number = `Page ${index + 1} of ${contents.length}`;
    const footer = [
      line(MARGIN, y - 9, right, y - 9, RULE),
      text(name, MARGIN, y, TYPE.small),
      text(dates, size.width / 2, y, { ...TYPE.small, align: 'middle' }),
      text(number, right, y, { ...TYPE.label, align: 'end' }),
    ];
    return { ...size, title: `${title}. ${number}`, shapes: [...content(), ...footer] };
  });
  return { ...size, title, pages };
}
