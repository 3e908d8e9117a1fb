import { LIMITS } from '../../../limits.ts';
import type { OutlineColor } from '../../outline.ts';
import type { Paint, Rgba, Style } from '../../system.ts';
import { emptyAt, type Piece, slice, topMatchesIn, trimmed } from '../../text/piece.ts';
import { AlreadyReported, quote, type Report } from '../../text/report.ts';
import { nearest } from '../../text/spelling.ts';
import type { Settings } from '../values/settings.ts';
import { isLight, parseColor, visibleOn } from './color.ts';
import { DEFAULT_BACKGROUND, DEFAULT_GRADIENT, PALETTES, type PaletteName } from './palettes.ts';

const PAINTS: Paint[] = ['path', 'vertical', 'horizontal', 'radial', 'branch', 'index'];
const DEFAULT_WIDTH_CSS_PX = 1.25;
const DEFAULT_WIDTH_SHARE = 0.25;
const COMMON_COLORS = 'black white red green blue yellow orange purple brown grey cyan magenta'.split(' ');

/** Reads one colour and enters it in the outline. Throws a fault. */
export function readColor(piece: Piece, role: OutlineColor['role'], report: Report): Rgba {
  const rgba = parseColor(piece.text);
  if (rgba) {
    report.mark(piece, 'colour');
    report.outline.colors.push({ at: report.source.range(piece), rgba, role });
    return rgba;
  }
  const palettes = role === 'colors' ? Object.keys(PALETTES) : [];
  const likely = nearest(piece.text, [...palettes, ...COMMON_COLORS]);
  const advice = likely
    ? `Did you mean ${quote(likely)}?`
    : `Use a CSS colour such as \`tomato\` or \`#C6EA8D\`${palettes.length ? `, or a palette: ${palettes.join(', ')}` : ''}.`;
  const fix = likely ? report.replace(piece, likely) : undefined;
  throw report.fault(piece, `${quote(piece.text)} is not a colour. ${advice}`, fix);
}

function readColorList(list: Piece, report: Report): Rgba[] {
  const colors: Rgba[] = [];
  let isFaulty = false;
  // Quotes, brackets and bullets come with lists from JSON and YAML.
  for (const item of topMatchesIn(list, /[^\s,;"'[\]]+/g)) {
    const name = item.text.toLowerCase();
    if (Object.hasOwn(PALETTES, name)) {
      report.mark(item, 'text');
      colors.push(...PALETTES[name as PaletteName]);
    } else if (name !== '-') {
      const color = report.attempt(() => readColor(item, 'colors', report));
      if (color) colors.push(color);
      else isFaulty = true;
    }
    if (colors.length > LIMITS.colors)
      throw report.fault(item, `There are more than ${LIMITS.colors} colours.`);
  }
  if (isFaulty) throw new AlreadyReported();
  if (colors.length === 0)
    throw report.fault(list, '`colors` names no colour. Give one, or remove the line.');
  return colors;
}

function readWidth(settings: Settings): Style['width'] {
  let share = DEFAULT_WIDTH_SHARE;
  const width = settings.read('width', (piece) => {
    const spelling = piece.text.toLowerCase();
    if (spelling.startsWith('proportional ')) {
      settings.report.mark(slice(piece, 0, 'proportional'.length), 'text');
      share = settings.checked('width', trimmed(piece, 'proportional'.length), [
        (value) => value > 0 && value <= 1,
        'a share of the step, above 0 and up to 1',
      ]);
      return 'proportional';
    }
    const mode = nearest(spelling, ['proportional', 'by-color'] as const);
    if (!mode) return settings.checked('width', piece, [(value) => value > 0, 'more than 0']);
    settings.report.mark(piece, 'text');
    if (spelling === mode || /^by[ _-]?colou?r$/.test(spelling)) return mode;
    const message = `\`width\` cannot be ${quote(piece.text)}. Did you mean ${quote(mode)}?`;
    throw settings.report.fault(piece, message, settings.report.replace(piece, mode));
  });
  if (width === 'proportional') return { mode: width, share };
  if (width === 'by-color') return { mode: width };
  return { mode: 'fixed', cssPx: typeof width === 'number' ? width : DEFAULT_WIDTH_CSS_PX };
}

export interface ColorUse {
  /** Whether any command picks from the palette. */
  palette: boolean;
  namedColors: Rgba[];
  isFractint: boolean;
}

/** The style, and the number of colours that the turtle's colour index wraps round. */
export function readStyle(settings: Settings, use: ColorUse): { style: Style; colorCount: number } {
  const { report } = settings;
  const { namedColors, isFractint } = use;
  const paint =
    settings.choice('paint', PAINTS) ?? (use.palette || namedColors.length > 0 ? 'index' : 'path');
  const background = settings.read('background', (piece) => readColor(piece, 'background', report));
  const given = settings.read('colors', (piece) => readColorList(piece, report));

  const indexed = isFractint ? PALETTES.vga : PALETTES.sixteen;
  let colors = given ?? (paint === 'index' ? indexed : DEFAULT_GRADIENT);
  // Fractint's dark colours are meant to fade into a dark background.
  if (!given && background && background[3] > 0.5 && (isLight(background) || colors !== PALETTES.vga)) {
    colors = colors.map((color) => visibleOn(background, color));
  }
  if (colors.length + namedColors.length > LIMITS.colors) {
    const at = settings.statement('colors')?.whole ?? emptyAt(0);
    report.error(at, `The palette and the colours in actions come to more than ${LIMITS.colors}. Use fewer.`);
  }
  const style = {
    colors,
    namedColors,
    paint,
    background: background ?? DEFAULT_BACKGROUND,
    width: readWidth(settings),
  };
  return { style, colorCount: isFractint ? indexed.length : use.palette ? (given ?? indexed).length : 1 };
}
