// Where lines lie in a viewport, coarsely enough to hold merged lines against true segments.

const CELL_PX = 1.5;
const ROW_LENGTH = 4096;
const NEIGHBOURS = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * ROW_LENGTH + column));

/** The cells that the lines touch, up to `insetPx` from the viewport's edge. */
function cellsOf(lines, { centerX, centerY, pxPerUnit, widthPx, heightPx }, insetPx) {
  const cells = new Set();
  let last = null;
  for (const { ends } of lines) {
    const [x, y] = [(ends[0] - centerX) * pxPerUnit, (ends[1] - centerY) * pxPerUnit];
    const [dx, dy] = [(ends[2] - ends[0]) * pxPerUnit, (ends[3] - ends[1]) * pxPerUnit];
    if (!Number.isFinite(x + y + dx + dy)) throw new Error(`a line has the ends ${ends}`);
    const lengthPx = Math.sqrt(dx * dx + dy * dy) || 1;
    // Only the part of a long line that passes the centre is followed.
    const nearest = -(x * dx + y * dy) / lengthPx ** 2;
    const reach = (widthPx + heightPx) / 2 / lengthPx;
    const [from, to] = [Math.max(0, nearest - reach), Math.min(1, nearest + reach)];
    const samples = Math.ceil((to - from) * lengthPx) + 1;
    for (let i = 0; from <= to && i <= samples; i++) {
      const along = from + ((to - from) * i) / samples;
      const [xPx, yPx] = [x + dx * along, y + dy * along];
      if (Math.abs(xPx) > widthPx / 2 - insetPx || Math.abs(yPx) > heightPx / 2 - insetPx) continue;
      const cell = Math.floor(yPx / CELL_PX) * ROW_LENGTH + Math.floor(xPx / CELL_PX);
      if (cell !== last) cells.add(cell);
      last = cell;
    }
  }
  return cells;
}

/** The cells in view that `lines` touch, and that have none of `others` in or beside them. */
export function strayCells(lines, others, viewport) {
  const near = cellsOf(others, viewport, 0);
  return [...cellsOf(lines, viewport, 3 * CELL_PX)].filter(
    (cell) => !NEIGHBOURS.some((step) => near.has(cell + step)),
  );
}
