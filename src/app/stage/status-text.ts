import type { Measure } from '../../engine/figure.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import { counted, exactCount, magnificationText, roughCount } from '../studio/format.ts';

/** A longer count would be cut off, and then not even its size would show. */
const MOST_DIGITS = 25;

/** How many segments, polygons and spots exist. */
export function countText(measure: Measure | null): string {
  if (!measure) return 'No figure yet';
  const { exactSegments, segments } = measure;
  if (exactSegments === null) return `About ${roughCount(segments)} segments (estimate)`;
  const { exactPolygons = '0', exactSpots = '0' } = measure.space ?? {};
  const counts = Object.entries({ segment: exactSegments, polygon: exactPolygons, spot: exactSpots });
  const present = counts.filter(([, digits]) => digits !== '0');
  const mostDigits = MOST_DIGITS / present.length;
  const texts = (present.length > 0 ? present : [counts[0]]).map(([noun, digits]) =>
    digits === null || digits.length > mostDigits
      ? `${roughCount(Number(digits))} ${noun}s`
      : counted(BigInt(digits), noun),
  );
  return texts.join(', ');
}

/** What is being done, how much has been drawn for this view, and how close the view is. */
export function activityText(status: ViewerStatus): string {
  const { state, activity, measure, geometry, segmentsDrawn, linesDrawn } = status;
  if (state === 'drawing' && activity === 'recovering') return 'Recovering the picture…';
  if (state === 'drawing' && activity === 'rewriting') return 'Rewriting…';
  if (!measure) return state === 'cancelled' ? 'Stopped' : '';
  const inPathOrder = activity === 'drawing' || geometry === 'whole';
  const count = inPathOrder ? segmentsDrawn : linesDrawn;
  // Until the sharp picture starts, a coarse one may be on screen, whose lines are not counted.
  const drawn = count > 0 || state === 'done' ? [`${exactCount(count)} drawn`] : [];
  const halt = state === 'cancelled' ? [status.overBudget ? 'Partial' : 'Stopped'] : [];
  return [...halt, ...drawn, zoomText(status)].join(' · ');
}

export function zoomText({ magnification }: ViewerStatus): string {
  return `zoom ${magnificationText(magnification)}`;
}
