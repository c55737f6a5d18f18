interface Label {
  x: number;
  y: number;
  text: string;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const [CHARACTER, LINE, GAP] = [6.2, 13, 7];

/** Puts each point's text on a free side of it, in the order given. One that fits nowhere is left out. */
export function placeLabels(points: Label[], area: Box): Label[] {
  const taken: Box[] = points.map(({ x, y }) => ({ left: x - 4, right: x + 4, top: y - 4, bottom: y + 4 }));
  const isFree = (box: Box) =>
    box.left >= area.left &&
    box.right <= area.right &&
    box.top >= area.top &&
    box.bottom <= area.bottom &&
    taken.every(
      (other) => box.left > other.right || box.right < other.left || box.top > other.bottom || box.bottom < other.top,
    );
  return points.flatMap(({ x, y, text }) => {
    const width = text.length * CHARACTER;
    // Lines mostly rise to the right, so the upper left and the lower right are clear of them.
    const corners = [
      [x - width - 2, y - GAP - LINE],
      [x + 3, y + GAP - 1],
      [x - width / 2, y - GAP - LINE],
      [x + GAP + 2, y - LINE / 2],
      [x + 3, y - GAP - LINE],
      [x - width - GAP - 2, y - LINE / 2],
      [x + GAP + 2, y + 2],
      [x - width - GAP - 2, y + 2],
      [x + GAP + 2, y + GAP + LINE],
    ];
    const box =
      text && corners.map(([left, top]) => ({ left, top, right: left + width, bottom: top + LINE })).find(isFree);
    if (!box) return [];
    taken.push({ ...box, left: box.left - 5, right: box.right + 5 });
    return { x: box.left, y: box.bottom - 3, text };
  });
}
