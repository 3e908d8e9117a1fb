import type { Measure } from '../../engine/measure.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import { counted, exactCount, magnificationText, roughCount } from '../studio/format.ts';

/** Digits past these are more than anyone reads at a glance. */
const MOST_DIGITS = 9;

/** How many segments, polygons and spots exist. */
export function countText(measure: Measure | null, withEveryDigit: boolean): string {
  if (!measure) return 'No figure yet';
  const { exactSegments, segments } = measure;
  if (exactSegments === null) return `About ${roughCount(segments)} segments (estimate)`;
  const { exactPolygons = '0', exactSpots = '0' } = measure.space ?? {};
  const counts = Object.entries({ segment: exactSegments, polygon: exactPolygons, spot: exactSpots });
  const present = counts.filter(([, digits]) => digits !== '0');
  const mostDigits = withEveryDigit ? Infinity : MOST_DIGITS;
  const texts = (present.length > 0 ? present : [counts[0]]).map(([noun, digits]) =>
    digits === null || digits.length > mostDigits
      ? `${roughCount(Number(digits))} ${noun}s`
      : counted(BigInt(digits), noun),
  );
  return texts.join(', ');
}

/** What is being done, and how close the view is. A count of what has been drawn is given only while some is missing. */
export function activityText(status: ViewerStatus, isReplay: boolean): string {
  const { state, activity, measure, geometry, segmentsDrawn } = status;
  if (state === 'drawing' && activity === 'recovering') return 'Recovering the picture…';
  if (state === 'drawing' && activity === 'rewriting') return 'Rewriting…';
  if (!measure) return state === 'cancelled' ? 'Stopped' : '';
  const inPathOrder = activity === 'drawing' || geometry === 'whole';
  const isUnfinished = isReplay || (state !== 'done' && segmentsDrawn > 0);
  const drawn = inPathOrder && isUnfinished ? [`${exactCount(segmentsDrawn)} drawn`] : [];
  const halt = state === 'cancelled' ? [status.overBudget ? 'Partial' : 'Stopped'] : [];
  return [...halt, ...drawn, zoomText(status)].join(' · ');
}

export function zoomText({ magnification }: ViewerStatus): string {
  return `zoom ${magnificationText(magnification)}`;
}
