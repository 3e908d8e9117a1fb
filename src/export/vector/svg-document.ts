import type { MeasuredFigure } from '../measured/measured-figure.ts';
import type { SizeMm } from '../paper.ts';
import { hexColor } from './hex-color.ts';

/** The text that a picture was made from, and the frame number that it was read with. */
export interface Origin {
  source: string;
  frame?: number;
}

/** Its size in the units of the paths, and on paper or else in pixels. */
type Page = { gridWidth: number; gridHeight: number } & (
  | { paper: SizeMm }
  | { paper?: undefined; widthPx: number; heightPx: number }
);

const LAYER = '<g inkscape:groupmode="layer" inkscape:label';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Characters that XML cannot hold in any form become U+FFFD. */
function escapeText(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>\r]/g, (character) => ENTITIES[character]);
}

export function shortNumber(value: number): number {
  return Number(value.toPrecision(4));
}

/** The attributes for a `fill` or a `stroke` in the colour whose RGBA bytes start at `bytes[at]`. */
export function paintAttributes(kind: 'fill' | 'stroke', bytes: Uint8ClampedArray, at: number): string {
  const opacity = bytes[at + 3] < 255 ? ` ${kind}-opacity="${shortNumber(bytes[at + 3] / 255)}"` : '';
  return `${kind}="${hexColor(bytes, at)}"${opacity}`;
}

/** All that comes before the first layer. */
export function svgStart(
  { system, figure }: MeasuredFigure,
  { source, frame = 0 }: Origin,
  page: Page,
): string {
  const [width, height] = page.paper
    ? [`${page.paper.widthMm}mm`, `${page.paper.heightMm}mm`]
    : [page.widthPx, page.heightPx];
  const settings = `depth="${figure.measure.depth}" seed="${system.seed}" frame="${frame}"`;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${width}" height="${height}" viewBox="0 0 ${page.gridWidth} ${page.gridHeight}" preserveAspectRatio="xMidYMid slice">`,
    system.name !== null && `<title>${escapeText(system.name)}</title>`,
    `<metadata><charnia:source xmlns:charnia="urn:charnia:1" xml:space="preserve" ${settings}>${escapeText(source)}</charnia:source></metadata>`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** Opens a layer for lines. */
export function layerStart(label: string): string {
  return `${LAYER}="${label}" fill="none" stroke-linecap="round" stroke-linejoin="round">`;
}

/** The background is a layer of its own, whose `%` tells AxiDraw not to plot it. */
export function svgHead(
  measured: MeasuredFigure,
  origin: Origin,
  page: Page & { transparent: boolean },
): string {
  const color = Uint8ClampedArray.from(measured.system.style.background, (part) => part * 255);
  const rect = `<rect width="${page.gridWidth}" height="${page.gridHeight}" ${paintAttributes('fill', color, 0)}/>`;
  const background = page.transparent ? '' : `${LAYER}="%Background">${rect}</g>\n`;
  return `${svgStart(measured, origin, page)}${background}${layerStart('Drawing')}\n`;
}

export const SVG_TAIL = '</g>\n</svg>\n';
