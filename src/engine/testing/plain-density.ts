// Density by its definition: every segment is cut into crumbs, and each crumb's ink is added where it falls.

import { DensityView } from '../density/density-view.ts';
import { Painter } from '../paint/painter.ts';
import { finish } from '../task.ts';
import { positionAt, readLine, styleAt } from '../view/chunk.ts';
import { figureOf, fittedViewport, systemOf } from './run.ts';

/** Sums are compared in blocks with soft edges, so that a line on an edge counts the same in both. */
export class Blocks {
  constructor({ widthPx, heightPx }, sidePx) {
    Object.assign(this, { sidePx, columns: widthPx / sidePx - 1, rows: heightPx / sidePx - 1 });
    this.sums = new Float64Array(this.columns * this.rows * 4);
  }

  /** Blocks keep clear of the picture's edge, past which one of the sums has nothing. */
  add(x, y, ink, red, green, blue) {
    const [u, v] = [x / this.sidePx - 1, y / this.sidePx - 1];
    for (let row = Math.max(0, Math.floor(v)); row <= Math.min(this.rows - 1, v + 1); row++) {
      for (let column = Math.max(0, Math.floor(u)); column <= Math.min(this.columns - 1, u + 1); column++) {
        const share = ink * (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
        const at = (row * this.columns + column) * 4;
        this.sums[at] += share;
        this.sums[at + 1] += share * red;
        this.sums[at + 2] += share * green;
        this.sums[at + 3] += share * blue;
      }
    }
  }

  get ink() {
    return this.sums.reduce((sum, value, at) => (at % 4 === 0 ? sum + value : sum), 0);
  }

  /** The share of the ink that is misplaced, and the mean error of a channel of its colour. */
  errorsAgainst(truth) {
    let [ink, color] = [0, 0];
    for (let at = 0; at < this.sums.length; at += 4) {
      const [own, right] = [this.sums[at], truth.sums[at]];
      ink += Math.abs(own - right);
      for (let channel = 1; channel < 4 && own > 0 && right > 0; channel++)
        color += (Math.abs(this.sums[at + channel] / own - truth.sums[at + channel] / right) * right) / 3;
    }
    return { ink: ink / truth.ink, color: color / truth.ink };
  }
}

/** A text's figure on a small grid. `place` is in shares of its box, and `zoom` over the fitted view. */
export function sceneOf(text, { zoom = 1, place = [0.5, 0.5], widthPx = 320, heightPx = 240, ...rest } = {}) {
  const system = systemOf(`${text}\nblend: density`);
  const figure = figureOf(text);
  finish(figure.stats());
  const { minX, minY, maxX, maxY } = figure.measure.bounds;
  const grid = {
    centerX: minX + (maxX - minX) * place[0],
    centerY: minY + (maxY - minY) * place[1],
    pxPerUnit: fittedViewport(figure, widthPx, heightPx).pxPerUnit * zoom,
    widthPx,
    heightPx,
    pxPerCssPx: 1,
    ...rest,
  };
  return { system, figure, grid, painter: new Painter(system, figure.measure) };
}

export const viewOf = ({ figure, painter, grid }, options) =>
  finish(DensityView.of(figure, painter, grid, options));

export function summedBlocks(scene, sidePx, options) {
  const { sums, width, channels, unit } = finish(viewOf(scene, options).summed());
  const blocks = new Blocks(scene.grid, sidePx);
  for (let at = 0, texel = 0; at < sums.length; at += channels, texel++) {
    const color = [1, 2, 3].map((channel) => (channels === 4 ? sums[at + channel] / sums[at] : 0));
    if (sums[at] > 0)
      blocks.add((texel % width) + 0.5, Math.floor(texel / width) + 0.5, sums[at] * unit, ...color);
  }
  return blocks;
}

export function plainBlocks({ figure, painter, grid }, sidePx, { limit = Infinity } = {}) {
  const blocks = new Blocks(grid, sidePx);
  const { centerX, centerY, pxPerUnit, widthPx, heightPx, pxPerCssPx } = grid;
  const ends = new Float64Array(4);
  const gradient = painter.gradientOn(grid);
  for (const { chunk } of figure.whole('double')) {
    for (let line = 0; chunk && line < chunk.count && positionAt(chunk, line) < limit; line++) {
      readLine(chunk, line, ends);
      const x = (ends[0] - centerX) * pxPerUnit + widthPx / 2;
      const y = (ends[1] - centerY) * pxPerUnit + heightPx / 2;
      const [dx, dy] = [(ends[2] - ends[0]) * pxPerUnit, (ends[3] - ends[1]) * pxPerUnit];
      const lengthPx = Math.sqrt(dx * dx + dy * dy);
      if (x < -lengthPx || y < -lengthPx || x > widthPx + lengthPx || y > heightPx + lengthPx) continue;
      const style = styleAt(chunk, line);
      const shade =
        gradient?.shadeAt(x + dx / 2, y + dy / 2) ??
        painter.shadeOf(style, positionAt(chunk, line) / figure.measure.segments);
      const entry = painter.entryOf(style, shade) * 4;
      const [red, green, blue, alpha] = gradient ? [0, 0, 0, 255] : painter.table.subarray(entry, entry + 4);
      const lineWidthPx = painter.widthPxOf(style, shade, lengthPx, pxPerCssPx);
      // Only a line that can be told from a dot needs its width spread out.
      const [crumbs, strands] = [Math.ceil(lengthPx), lengthPx > 4 ? Math.ceil(2 * lineWidthPx) : 1];
      const ink = (lengthPx * lineWidthPx * alpha) / 255 / crumbs / strands;
      for (let strand = 0.5; strand < strands; strand++) {
        const aside = ((strand / strands - 0.5) * lineWidthPx) / lengthPx;
        for (let crumb = 0.5; crumb < crumbs; crumb++) {
          const [atX, atY] = [x + (dx * crumb) / crumbs - dy * aside, y + (dy * crumb) / crumbs + dx * aside];
          blocks.add(atX, atY, ink, red / 255, green / 255, blue / 255);
        }
      }
    }
  }
  return blocks;
}

/** The finished image over black, as the brightest channel from 0 to 1 of each pixel, bottom row first. */
export function brightnessOf(scene, options) {
  const { widthPx, heightPx } = scene.grid;
  const { boxPx, pixels } = [...viewOf(scene, options).images()].at(-1).image;
  const brightness = new Float64Array(widthPx * heightPx);
  for (let y = boxPx.minY, at = 0; y < boxPx.maxY; y++)
    for (let x = boxPx.minX; x < boxPx.maxX; x++, at += 4)
      brightness[y * widthPx + x] = Math.max(pixels[at], pixels[at + 1], pixels[at + 2]) / 255;
  return brightness;
}
