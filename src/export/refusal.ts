import { LIMITS } from '../limits.ts';

const OFFERED_DETAIL_PX = 2048;

/** An export that cannot be made as asked. The message is for the user. */
export class Refusal extends Error {
  /** A level of detail at which an SVG would fit, if too many lines are the cause. */
  readonly detailPx: number | null;

  constructor(message: string, detailPx: number | null = null) {
    super(message);
    this.name = 'Refusal';
    this.detailPx = detailPx;
  }
}

export function tooManyLines(triedDetailPx = Infinity): Refusal {
  return tooMany(`${LIMITS.exportLines.toLocaleString('en')} lines that one file`, triedDetailPx);
}

export function tooManyMarks(triedDetailPx = Infinity): Refusal {
  return tooMany(
    `${LIMITS.svgMarks.toLocaleString('en')} segments, polygons and spots that one SVG`,
    triedDetailPx,
  );
}

export function tooSmall(): Refusal {
  return new Refusal('the drawing is too small to be scaled to a picture; use longer steps');
}

export class TooManyToPlot extends Refusal {
  constructor(advice = '; zoom in or use a smaller depth') {
    super(
      `the drawing has more than the ${LIMITS.plotLines.toLocaleString('en')} lines that one plot may hold${advice}`,
    );
  }
}

function tooMany(limit: string, triedDetailPx: number): Refusal {
  return new Refusal(
    `the drawing has more than the ${limit} may hold`,
    Math.min(OFFERED_DETAIL_PX, Math.ceil(triedDetailPx / 2)),
  );
}

export function requireWholeNumber(what: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= most) return;
  throw new Refusal(`${what} must be a whole number from 1 to ${most.toLocaleString('en')}, not ${value}`);
}
