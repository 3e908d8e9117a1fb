import {
  isPaperName,
  type Orientation,
  type PaperName,
  paperNamed,
  USUAL_DPI,
  USUAL_MARGIN_MM,
} from '../../../export/paper.ts';
import type { PictureOptions, PlotOptions } from '../../../export/request.ts';

export const ASPECTS = { '1:1': 1, '4:5': 4 / 5, '3:2': 3 / 2, '16:9': 16 / 9, '9:16': 9 / 16 };

/** What the form holds for a PNG, an SVG or a plot. */
export interface StillChoices {
  /** `own` is the shape of the figure or view. */
  shape: 'own' | keyof typeof ASPECTS | PaperName;
  orientation: Orientation;
  marginMm: number;
  marginPercent: number;
  dpi: number;
  pens: number;
}

export const USUAL_STILL: StillChoices = {
  shape: 'own',
  orientation: 'auto',
  marginMm: USUAL_MARGIN_MM,
  marginPercent: 5,
  dpi: USUAL_DPI,
  pens: 1,
};

/** A plot is always on paper. */
export function plotPaperOf({ shape }: StillChoices): PaperName {
  return isPaperName(shape) ? shape : 'a4';
}

export function plotOptionsOf(still: StillChoices): PlotOptions {
  const paper = paperNamed(plotPaperOf(still), still.orientation);
  return { format: 'plot', paper, margin: { mm: still.marginMm }, pens: still.pens };
}

/** A view fills its picture, so it has no margin. */
export function shapeOptionsOf(still: StillChoices, isView: boolean): PictureOptions {
  const { shape, orientation, marginMm, marginPercent } = still;
  if (shape === 'own') return {};
  return isPaperName(shape)
    ? { paper: paperNamed(shape, orientation), margin: isView ? undefined : { mm: marginMm } }
    : { aspect: ASPECTS[shape], margin: isView ? undefined : { share: marginPercent / 100 } };
}
