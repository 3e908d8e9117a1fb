import { isModelFormat } from '../../../export/request.ts';
import type { Orbit, System } from '../../../language/system.ts';
import { canGrow } from '../../../language/system-facts.ts';
import type { Crop, ExportRequest } from '../../export/export-client.ts';
import { plotOptionsOf, type StillChoices, shapeOptionsOf, USUAL_STILL } from './still-choices.ts';

/** What the export form holds. */
export interface ExportChoices {
  format: ExportRequest['format'];
  area: 'figure' | 'view';
  /** The longer side of a PNG, and of a video. */
  sidePx: { png: number; video: number };
  transparent: boolean;
  /** 0 keeps every segment. */
  detailPx: number;
  still: StillChoices;
  motion: 'replay' | 'animation' | 'dive' | 'turntable' | 'growth';
  seconds: number;
  isGif: boolean;
}

export const USUAL_CHOICES: ExportChoices = {
  format: 'png',
  area: 'figure',
  sidePx: { png: 2048, video: 1280 },
  transparent: false,
  detailPx: 0,
  still: USUAL_STILL,
  motion: 'animation',
  seconds: 8,
  isGif: false,
};

/** A GIF counts time in hundredths of a second, and this rate divides them evenly. */
const GIF_FRAMES_PER_SECOND = 25;

export interface OnScreen {
  source: string;
  frame: number;
  motions: ExportChoices['motion'][];
  /** Of an animation. */
  cameraFollows: boolean;
  isFigureWide: boolean;
  /** The longer side of the figure when it is fitted. */
  screenFigureCssPx?: number;
  view: Crop;
  /** Then the view is the whole figure. */
  isFitted: boolean;
  /** Only a solid figure has one. */
  orbit?: Orbit;
}

/** The videos that can be made of a system, the most fitting one first. */
export function motionsOf(system: System | null): ExportChoices['motion'][] {
  const motions: ExportChoices['motion'][] = system?.animated ? ['animation'] : [];
  if (system?.space?.isSolid) motions.push('turntable');
  motions.push('replay');
  if (system && canGrow(system)) motions.push('growth');
  return system?.space ? motions : [...motions, 'dive'];
}

export function motionOf({ motion }: ExportChoices, motions: OnScreen['motions']): ExportChoices['motion'] {
  return motions.includes(motion) ? motion : motions[0];
}

export function requestFor(choices: ExportChoices, onScreen: OnScreen): ExportRequest {
  const { format, transparent, still, seconds, isGif } = choices;
  const view = choices.area === 'view' && !onScreen.isFitted ? onScreen.view : undefined;
  const { source, frame, orbit, screenFigureCssPx } = onScreen;
  if (isModelFormat(format)) return { source, frame, orbit, format };
  const common = { source, frame, orbit, view };
  if (format === 'csv') return { ...common, format };
  if (format === 'plot') return { ...common, ...plotOptionsOf(still) };
  const shape = format === 'video' ? {} : shapeOptionsOf(still, view !== undefined);
  const picture = { ...common, ...shape, transparent, screenFigureCssPx };
  if (format === 'svg') return { ...picture, format, detailPx: choices.detailPx || undefined };
  const isOwnShapeWide = view ? view.widthCssPx >= view.heightCssPx : onScreen.isFigureWide;
  const isWide = shape.aspect ? shape.aspect >= 1 : isOwnShapeWide;
  const size = isWide ? { widthPx: choices.sidePx[format] } : { heightPx: choices.sidePx[format] };
  if (format === 'png') return { ...picture, ...(shape.paper ? { dpi: still.dpi } : size), format };
  const kind = motionOf(choices, onScreen.motions);
  const video = { ...common, ...size, format, isGif };
  if (kind === 'animation') return { ...video, motion: { kind, follows: onScreen.cameraFollows } };
  return { ...video, motion: { kind, seconds }, ...(isGif && { framesPerSecond: GIF_FRAMES_PER_SECOND }) };
}
