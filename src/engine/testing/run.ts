import { DiagnosticError } from '../../language/diagnostic.ts';
import { parse } from '../../language/parse.ts';
import { createEngine } from '../create-engine.ts';
import { finish } from '../task.ts';
import { offsetFrom } from '../view/anchor.ts';
import { positionAt, readLine, styleAt } from '../view/chunk.ts';
import { branchOf, colorOf, inkOf, widthOf } from '../view/line-style.ts';

export function systemOf(text, frame = 0) {
  const { system, diagnostics } = parse(text, { frame });
  if (!system) throw new Error(`${diagnostics.map(({ message }) => message).join('; ')} in:\n${text}`);
  return system;
}

export const engineOf = (text, frame = 0) => createEngine(systemOf(text, frame));
export const figureOf = (text) => finish(engineOf(text).figure());
export const statsOf = (text) => finish(figureOf(text).stats());

/** The diagnostic that a text gets when it is read or run, if any. */
export function firstErrorOf(text) {
  const { system, diagnostics } = parse(text);
  try {
    if (system) statsOf(text);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return error.diagnostic;
  }
  return diagnostics.find(({ severity }) => severity === 'error');
}

export function wordOf(engine, depth = finish(engine.depth())) {
  return [...engine.text(depth)].map(({ text }) => text ?? '').join('');
}

export function chunksOf(task) {
  return [...task].flatMap(({ chunk }) => chunk ?? []);
}

/** Measured from an anchor, or from the origin. */
export function linesOf(task, anchor, plainWidth = 1) {
  const ends = new Float64Array(4);
  const lines = [];
  for (const chunk of chunksOf(task)) {
    const [x, y] = offsetFrom({ x: 0, y: 0, anchor }, { x: 0, y: 0, anchor: chunk.anchor });
    for (let line = 0; line < chunk.count; line++) {
      readLine(chunk, line, ends);
      const style = styleAt(chunk, line);
      lines.push({
        ends: [x + ends[0], y + ends[1], x + ends[2], y + ends[3]],
        color: colorOf(style),
        width: widthOf(style, plainWidth, 1),
        branch: branchOf(style),
        ink: inkOf(style) * chunk.unit,
        position: positionAt(chunk, line),
      });
    }
  }
  return lines;
}

export function viewportAt(centerX, centerY, pxPerUnit, widthPx = 320, heightPx = 200) {
  return {
    centerX,
    centerY,
    pxPerUnit,
    widthPx,
    heightPx,
    marginPx: 2,
    widthPerLength: 0,
    linePx: 1.25,
    cellPx: 1.25,
  };
}

export function fittedViewport({ measure: { bounds } }, widthPx = 320, heightPx = 200) {
  const { minX, minY, maxX, maxY } = bounds;
  const pxPerUnit = 0.9 * Math.min(widthPx / (maxX - minX), heightPx / (maxY - minY));
  return viewportAt((minX + maxX) / 2, (minY + maxY) / 2, pxPerUnit, widthPx, heightPx);
}

export * from './systems.ts';
