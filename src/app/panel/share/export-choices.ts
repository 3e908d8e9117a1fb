import type { Crop, ExportRequest } from '../../export/export-client.ts';

/** What the export form holds. */
export interface ExportChoices {
  format: ExportRequest['format'];
  area: 'figure' | 'view';
  /** The longer side of a PNG, and of a video. */
  sidePx: { png: number; video: number };
  transparent: boolean;
  /** 0 keeps every segment. */
  detailPx: number;
  motion: 'replay' | 'animation' | 'dive';
  seconds: number;
}

export const USUAL_CHOICES: ExportChoices = {
  format: 'png',
  area: 'figure',
  sidePx: { png: 2048, video: 1280 },
  transparent: false,
  detailPx: 0,
  motion: 'animation',
  seconds: 8,
};

/** What is on screen. */
export interface Subject {
  source: string;
  frame: number;
  isAnimated: boolean;
  isFigureWide: boolean;
  view: Crop;
}

export function motionOf({ motion }: ExportChoices, isAnimated: boolean): ExportChoices['motion'] {
  return motion === 'animation' && !isAnimated ? 'replay' : motion;
}

export function requestFor(choices: ExportChoices, subject: Subject): ExportRequest {
  const { format, transparent, seconds } = choices;
  const view = choices.area === 'view' ? subject.view : undefined;
  const common = { source: subject.source, frame: subject.frame, view };
  if (format === 'csv') return { ...common, format };
  if (format === 'svg') return { ...common, format, transparent, detailPx: choices.detailPx || undefined };
  const isWide = view ? view.widthCssPx >= view.heightCssPx : subject.isFigureWide;
  const size = isWide ? { widthPx: choices.sidePx[format] } : { heightPx: choices.sidePx[format] };
  if (format === 'png') return { ...common, ...size, format, transparent };
  const kind = motionOf(choices, subject.isAnimated);
  return {
    ...common,
    ...size,
    format,
    motion: kind === 'animation' ? { kind } : { kind, seconds },
  };
}
