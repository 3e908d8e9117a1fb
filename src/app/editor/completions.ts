import { type SettingKey, spellingOf } from '../../language/core/keys.ts';
import { PALETTES } from '../../language/core/style/palettes.ts';

export interface Option {
  label: string;
  detail?: string;
  /** What is written, if that is more than the label. */
  apply?: string;
}

const KEYS: Partial<Record<SettingKey, string>> = {
  name: 'the title',
  axiom: 'the word to start from',
  depth: 'how many rewrites',
  growth: 'lets depth have a fraction',
  angle: 'degrees for + and -',
  left: 'degrees for + alone',
  right: 'degrees for - alone',
  heading: 'the first direction',
  step: 'the length of a step',
  draw: 'further letters that draw',
  move: 'letters that only move',
  colors: 'colours or a palette',
  paint: 'what the colours follow',
  corners: 'round or sharp',
  blend: 'what overlapping lines do',
  exposure: 'of density, in stops',
  background: 'one colour',
  width: 'of the lines',
  seed: 'fixes chance',
  jitter: 'degrees off, by chance',
  variants: 'reuses chance',
  frames: 'of an animation',
  ignore: 'in contexts',
  consider: 'in contexts',
  modules: 'longer names',
  commands: 'another tool’s symbols',
  rewrite: 'how rules take turns',
  tropism: 'the way that steps bend',
  elasticity: 'how much they bend',
  widthUnit: 'widths in the world',
  view: 'yaw and pitch',
};
const LINE_STARTS: Option[] = [
  ...Object.entries(KEYS).map(([key, detail]) => {
    const label = spellingOf(key as SettingKey);
    return { label, detail, apply: `${label}: ` };
  }),
  { label: 'define', detail: 'a constant', apply: 'define ' },
  { label: 'interpretation:', detail: 'rules for drawing' },
  { label: 'decomposition:', detail: 'rules after each rewrite' },
];
const VALUES: Record<string, string[] | undefined> = {
  colors: Object.keys(PALETTES),
  paint: ['path', 'vertical', 'horizontal', 'radial', 'branch', 'index'],
  corners: ['round', 'sharp'],
  blend: ['density', 'normal'],
  width: ['proportional', 'by-color'],
  heading: ['up', 'down', 'left', 'right'],
  commands: ['standard', 'applet', 'fractint', 'cpfg'],
  growth: ['smooth', 'stepwise'],
  rewrite: ['parallel', 'ordered', 'first-fit'],
};
const ACTIONS: Option[] = Object.entries({
  FD: 'draw n steps',
  BK: 'draw n steps back',
  MOVE: 'n steps without a line',
  LT: 'turn left',
  RT: 'turn right',
  PU: 'lift the pen',
  PD: 'lower the pen',
  PUSH: 'save the turtle',
  POP: 'restore it',
  SCALE: 'multiply the step',
  ANGLE: 'add to each turn',
  FLIP: 'swap left and right',
  COLOR: 'a number or a colour',
  WIDTH: 'in pixels',
  PITCH: 'down, in degrees',
  ROLL: 'left, in degrees',
  LEVEL: 'roll upright',
  SPHERE: 'so many steps across',
  DISC: 'so many steps across',
  NOP: 'nothing',
}).map(([label, detail]) => ({ label, detail }));

/** Unasked, one letter may be a symbol, so two must be typed. A word that is whole is left alone, or Enter would not end its line. */
export function completionsAfter(
  line: string,
  isAsked: boolean,
): { typed: string; options: Option[] } | null {
  const [, key] = /^ *([a-z]+):(?: |$)/.exec(line) ?? [];
  const isAction = /^ *\S+ = /.test(line);
  const typed = (key || isAction ? /(?<=[ ,])[A-Za-z-]*$/ : /(?<=^ *)(?:[a-z][a-z ]*)?$/).exec(line)?.[0];
  if (typed === undefined || (!isAsked && typed.length < (key ? 0 : 2))) return null;
  const all = key ? (VALUES[key] ?? []).map((label) => ({ label })) : isAction ? ACTIONS : LINE_STARTS;
  const options: Option[] = all.filter(({ label }) => label.startsWith(typed));
  const isWhole = options.some(({ label, apply = label }) => apply === typed);
  const isListGoingOn = key && !typed && !/^ *[a-z]+: $/.test(line);
  return options.length > 0 && (isAsked || !(isWhole || isListGoingOn)) ? { typed, options } : null;
}
