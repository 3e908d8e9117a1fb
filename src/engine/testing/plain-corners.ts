// Round corners the plain way: from a list of segments, by the centre and radius of each circle.

/** `segments` have `ends` and a `branch`. Each becomes a path of points, from the middle of one arc to that of the next. */
export function plainCorners(segments, leastLength = 0) {
  const lengthOf = ([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0);
  const headingOf = ([x0, y0, x1, y1]) => Math.atan2(y1 - y0, x1 - x0);
  const circles = segments.slice(1).map(({ ends: after, branch }, index) => {
    const before = segments[index].ends;
    const cut = Math.min(lengthOf(before), lengthOf(after)) / 2;
    const meet = Math.hypot(after[0] - before[2], after[1] - before[3]) < 1e-6 * cut;
    const heading = headingOf(before);
    const turn = ((headingOf(after) - heading + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
    if (
      !meet ||
      branch !== segments[index].branch ||
      2 * cut < leastLength ||
      Math.abs(Math.sin(turn)) < 1e-6
    )
      return null;
    const radius = cut / Math.tan(turn / 2);
    const x = after[0] - cut * Math.cos(heading) - radius * Math.sin(heading);
    const y = after[1] - cut * Math.sin(heading) + radius * Math.cos(heading);
    return (share) => [
      x + radius * Math.sin(heading + turn * share),
      y - radius * Math.cos(heading + turn * share),
    ];
  });
  const pointsOn = (circle, from) => Array.from({ length: 33 }, (_, at) => circle(from + at / 64));
  return segments.map(({ ends }, index) => [
    ...(circles[index - 1] ? pointsOn(circles[index - 1], 0.5) : [ends.slice(0, 2)]),
    ...(circles[index] ? pointsOn(circles[index], 0) : [ends.slice(2)]),
  ]);
}

export const linesThrough = (points) => points.slice(1).map((point, at) => [...points[at], ...point]);

/** How far the ends and middles of some lines get from the nearest of others. */
export function furthestFrom(others, lines, isCounted = () => true) {
  let furthest = 0;
  for (const [x0, y0, x1, y1] of lines) {
    for (const share of [0, 0.5, 1]) {
      const [x, y] = [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
      if (!isCounted(x, y)) continue;
      furthest = Math.max(
        furthest,
        others.reduce((least, line) => Math.min(least, distanceTo(line, x, y)), Infinity),
      );
    }
  }
  return furthest;
}

function distanceTo([x0, y0, x1, y1], x, y) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x0 + dx * share - x, y0 + dy * share - y);
}

/** How far, in pixels, the lines of a view and the paths of `plainCorners` get from each other, segment by segment. */
export function strayPxOf(lines, paths, { centerX, centerY, pxPerUnit, widthPx, heightPx }) {
  const isSeen = (x, y) =>
    Math.abs(x - centerX) * pxPerUnit < widthPx / 2 && Math.abs(y - centerY) * pxPerUnit < heightPx / 2;
  const drawn = paths.map(() => []);
  for (const { position, ends } of lines) drawn[Math.floor(position)].push(ends);
  let stray = 0;
  for (const [index, path] of paths.entries()) {
    const wanted = linesThrough(path);
    stray = Math.max(
      stray,
      furthestFrom(wanted, drawn[index], isSeen),
      furthestFrom(drawn[index], wanted, isSeen),
    );
  }
  return stray * pxPerUnit;
}
