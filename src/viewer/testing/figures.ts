// Made-up figures for the simulated worker. Each fills a square, and has these segments times its depth.

import { systemOf } from '../../engine/testing/run.ts';

export const FIGURES = {
  tiny: { segments: 1024, summarised: true },
  million: { segments: 2 ** 20, summarised: true },
  deep: { segments: 2 ** 50, summarised: true },
  /** Its copies overlap, and its views have the most lines that any figure's do. */
  fern: { segments: 2 ** 44, summarised: true, linesPerPx: 1.7, overdraw: 9 },
  /** Few segments, whose subtrees overlap so much that impostors cost more than lines. */
  tiling: { segments: 40_000, summarised: true, overdraw: 40 },
  /** Its copies seldom repeat, so nearly all the work of its impostors goes into their atlases. */
  forest: { segments: 2 ** 50, summarised: true, overdraw: 1, atlasParts: 2700 },
  overdrawn: { segments: 2 ** 46, summarised: true, hasImpostors: false },
  bush: { segments: 8e6, summarised: false },
  smallBush: { segments: 3e5, summarised: false },
  slowToOpen: { segments: 4096, summarised: true, openMs: 600 },
  hardToOpen: { segments: 4096, summarised: true, openMs: 60, isOpeningOverBudget: true },
  /** However small a view of it, the worker takes a minute. */
  tangle: { segments: 2 ** 46, summarised: true, hasImpostors: false, viewMs: 60_000 },
  /** Its lines are slow in coming, but its impostors are not. */
  knot: { segments: 2 ** 46, summarised: true, viewMs: 2000 },
  refused: { segments: 0, summarised: false, faultAt: 'open' },
  faultsLate: { segments: 8e6, summarised: false, faultAt: 0.5 },
  overBudget: { segments: 8e6, summarised: false, budgetAt: 0.4 },
};

/** Thin slabs, which look much the same after a small turn. */
export const SOLID_FIGURES = {
  tree: { segments: 2 ** 20, summarised: true, isSolid: true },
  /** Reading it takes longer than any preview may. */
  bentTree: { segments: 8e6, summarised: false, isSolid: true, viewMs: 3000 },
};

/** A real system that the simulated worker knows by its name. `before` moves its rule down the text. */
export function systemFor(name, { color = 'red', depth = 1, before = '', blend = 'normal' } = {}) {
  const angle = 10 + Object.keys(FIGURES).indexOf(name);
  return systemOf(
    `${before}name: ${name}\naxiom: F\nangle: ${angle}\ndepth: ${depth}\ncolors: ${color}\nblend: ${blend}\nF -> F+F`,
  );
}

export const sideOf = ({ segments }) => Math.sqrt(segments);
