import type { Subject } from '../subject/subject.ts';
import { hexColor } from './hex-color.ts';

/** The text that a picture was made from, and the frame number that it was read with. */
export interface Origin {
  source: string;
  frame?: number;
}

export interface Page {
  widthPx: number;
  heightPx: number;
  /** The size in the units of the paths. */
  gridWidth: number;
  gridHeight: number;
  transparent: boolean;
}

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

/** The background is a layer of its own, so that it is easy to leave out of a plot. */
export function svgHead({ system, figure }: Subject, { source, frame = 0 }: Origin, page: Page): string {
  const { widthPx, heightPx, gridWidth, gridHeight, transparent } = page;
  const layer = (label: string): string => `<g inkscape:groupmode="layer" inkscape:label="${label}"`;
  const fill = paintAttributes(
    'fill',
    Uint8ClampedArray.from(system.style.background, (part) => part * 255),
    0,
  );
  const settings = `depth="${figure.measure.depth}" seed="${system.seed}" frame="${frame}"`;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${widthPx}" height="${heightPx}" viewBox="0 0 ${gridWidth} ${gridHeight}" preserveAspectRatio="xMidYMid slice">`,
    system.name !== null && `<title>${escapeText(system.name)}</title>`,
    `<metadata><charnia:source xmlns:charnia="urn:charnia:1" xml:space="preserve" ${settings}>${escapeText(source)}</charnia:source></metadata>`,
    !transparent && `${layer('Background')}><rect width="${gridWidth}" height="${gridHeight}" ${fill}/></g>`,
    `${layer('Drawing')} fill="none" stroke-linecap="round" stroke-linejoin="round">`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

export const SVG_TAIL = '</g>\n</svg>\n';
