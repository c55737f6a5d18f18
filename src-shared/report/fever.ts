import { zoneAreas } from '../chart/fever.ts';
import type { Zone, Zones } from '../model/tracking.ts';
import { feverFrame } from '../tracking/fever-frame.ts';
import type { Standing } from '../tracking/view.ts';
import { legendOf } from './legend.ts';
import {
  circle,
  cornersOf,
  diamond,
  hatch,
  INK,
  line,
  overlap,
  path,
  polygon,
  polyline,
  rect,
  RULE,
  text,
  TYPE,
} from './shapes.ts';
import type { Box, Point, Shape } from './shapes.ts';
import { percent } from '../model/words.ts';
import { SIGNAL_WORDS, type Signal } from '../tracking/wording.ts';
import { textWidth } from './text.ts';

export type FeverPoint = Pick<Standing, 'chainComplete' | 'bufferConsumed'> & { zone: Signal; label?: string };

export const ZONE_INKS: Record<Signal, string> = {
  stale: INK.text,
  conflict: INK.bad,
  green: INK.good,
  yellow: INK.warn,
  red: INK.bad,
};
export const ZONE_TINTS: Record<Signal, string> = {
  stale: INK.faint,
  conflict: '#fadddf',
  green: '#ecf8ef',
  yellow: '#fdf2d0',
  red: '#fadddf',
};

const ZONES: Zone[] = ['green', 'yellow', 'red'];
const LABEL = { size: 7, bold: true };
/** Where a label is tried, in order, as directions from its point. */
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** A circle, a triangle or a square, a hollow diamond for old news, or a solid one for a date at risk. */
export function zoneMark(zone: Signal, x: number, y: number, radius = 3.2): Shape {
  const paint = { fill: ZONE_INKS[zone], stroke: INK.paper, weight: 0.6 };
  if (zone === 'stale') return diamond(x, y, radius * 1.2, { fill: INK.paper, stroke: INK.text, weight: 1 });
  if (zone === 'conflict') return diamond(x, y, radius * 1.35, paint);
  if (zone === 'green') return circle(x, y, radius, paint);
  if (zone === 'red') return rect({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }, paint);
  return path(`M${x} ${y - radius * 1.25}l${radius * 1.25} ${radius * 2.2}h${-radius * 2.5}z`, paint);
}

/** Plain, hatched or cross-hatched. */
function zoneFill(zone: Zone, outline: Point[], gap: number): Shape[] {
  const slopes = ([1, -1] as const).slice(0, ZONES.indexOf(zone));
  const paint = { stroke: zone === 'red' ? '#d9969b' : '#d2b166', weight: 0.35 };
  return [polygon(outline, { fill: ZONE_TINTS[zone] }), ...slopes.map((slope) => hatch(outline, gap, slope, paint))];
}

/** Each trail is one project's statuses, oldest first. Its last point is marked large. */
export function drawFever(
  box: Box,
  zones: Zones,
  given: FeverPoint[][],
  history: 'marked' | 'faint' | 'none',
): Shape[] {
  const { low, high, ticks, fit } = feverFrame(given.flat());
  const trails = given.map((trail) => trail.map(fit));
  const others = (['conflict', 'stale'] as const).filter((signal) => given.flat().some(({ zone }) => zone === signal));
  const signals: Signal[] = [...ZONES, ...others];
  const legend = legendOf(
    signals.map((zone) => ({
      label: SIGNAL_WORDS[zone],
      sample(left, right, y) {
        if (zone === 'stale' || zone === 'conflict') return [zoneMark(zone, (left + right) / 2, y, 2.6)];
        const swatch = { x: left, y: y - 4.5, width: right - left, height: 9 };
        return [
          ...zoneFill(zone, cornersOf(swatch), 4),
          rect(swatch, RULE),
          zoneMark(zone, (left + right) / 2, y, 2.6),
        ];
      },
    })),
    box.width,
  );
  const gutter = Math.max(...ticks.map((tick) => textWidth(percent(tick), TYPE.small))) + 7;
  const plot = {
    x: box.x + gutter,
    y: box.y + 18,
    width: box.width - gutter - 12,
    height: box.height - 46 - legend.height,
  };
  const bottom = plot.y + plot.height;
  const at = (complete: number, consumed: number): Point => [
    plot.x + (plot.width * complete) / 100,
    bottom - (plot.height * (consumed - low)) / (high - low),
  ];
  const placeOf = ({ chainComplete, bufferConsumed }: FeverPoint) => at(chainComplete, bufferConsumed);
  const areas = zoneAreas(zones, low, high);
  const outlineOf = (zone: Zone) => areas[zone].map((corner) => at(...corner));
  const grid = { stroke: INK.paper, weight: 0.6 };

  const shapes = [
    text('Buffer used', box.x, box.y + 5, TYPE.label),
    ...ZONES.flatMap((zone) => zoneFill(zone, outlineOf(zone), 8)),
    ...ticks.flatMap((tick) => [
      line(...at(0, tick), ...at(100, tick), tick === 100 || tick === 0 ? RULE : grid),
      text(percent(tick), plot.x - 7, at(0, tick)[1], { ...TYPE.small, align: 'end' }),
    ]),
    ...[0, 25, 50, 75, 100].flatMap((tick) => [
      line(...at(tick, low), ...at(tick, high), grid),
      text(percent(tick), at(tick, low)[0], bottom + 10, { ...TYPE.small, align: 'middle' }),
    ]),
    polyline(outlineOf('yellow').slice(0, 2), { stroke: INK.warn, weight: 0.6, dash: '3 2' }),
    polyline(outlineOf('red').slice(0, 2), { stroke: INK.bad, weight: 0.7 }),
    rect(plot, RULE),
    text('Critical chain complete', plot.x + plot.width / 2, bottom + 20, { ...TYPE.label, align: 'middle' }),
    ...legend.draw(box.x, box.y + box.height - legend.height),
  ];
  const stroke = history === 'faint' ? { stroke: INK.muted, weight: 0.6 } : { stroke: INK.text, weight: 1.2 };
  const lasts = trails.flatMap((trail) => trail.slice(-1));
  const earlier = history === 'marked' ? trails.flatMap((trail) => trail.slice(0, -1)) : [];
  shapes.push(
    ...(history === 'none' ? [] : trails).map((trail) => polyline([at(0, 0), ...trail.map(placeOf)], stroke)),
    ...earlier.map((point) => zoneMark(point.zone, ...placeOf(point), 2.6)),
    ...lasts.map((point) => zoneMark(point.zone, ...placeOf(point), 4.4)),
  );
  const labelled = [...lasts, ...earlier.toReversed()].map((point) => ({ label: point.label, place: placeOf(point) }));
  return [
    ...shapes,
    ...pointLabels(
      labelled,
      plot,
      history === 'marked' ? trails.flatMap((trail) => stepsAlong(trail.map(placeOf))) : [],
    ),
  ];
}

/** Points along a line, close enough together that no label fits between them. */
function stepsAlong(corners: Point[]): Point[] {
  return corners.slice(1).flatMap(([x, y], index) => {
    const [fromX, fromY] = corners[index];
    const count = Math.ceil(Math.hypot(x - fromX, y - fromY) / 3);
    return Array.from({ length: count }, (_, step): Point => [
      fromX + ((x - fromX) * step) / count,
      fromY + ((y - fromY) * step) / count,
    ]);
  });
}

/** Labels in the order given, each at the first free side of its point. One with no free side is left out. */
function pointLabels(points: { label?: string; place: Point }[], plot: Box, trail: Point[]): Shape[] {
  const taken: Box[] = points.map(({ place: [x, y] }) => ({ x: x - 4, y: y - 4, width: 8, height: 8 }));
  taken.push(...trail.map(([x, y]) => ({ x: x - 1, y: y - 1, width: 2, height: 2 })));
  const isInside = ({ x, y, width, height }: Box) =>
    x >= plot.x && y >= plot.y && x + width <= plot.x + plot.width && y + height <= plot.y + plot.height;
  return points.flatMap(({ label, place: [x, y] }) => {
    if (!label) return [];
    const [width, height] = [textWidth(label, LABEL) + 3, 9.5];
    const free = SIDES.map(([across, down]) => ({
      x: x + across * (width / 2 + 6) - width / 2,
      y: y + down * (height / 2 + 6) - height / 2,
      width,
      height,
    })).find((box) => isInside(box) && !taken.some((other) => overlap(box, other)));
    if (!free) return [];
    taken.push(free);
    return [
      rect(free, { fill: INK.paper }),
      text(label, free.x + width / 2, free.y + height / 2, { ...LABEL, align: 'middle' }),
    ];
  });
}
