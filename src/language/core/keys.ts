import type { Section } from '../system.ts';

export const SETTING_KEYS = [
  'name',
  'axiom',
  'depth',
  'growth',
  'angle',
  'left',
  'right',
  'step',
  'heading',
  'draw',
  'move',
  'commands',
  'factor',
  'lengthFactor',
  'rewrite',
  'ignore',
  'seed',
  'jitter',
  'variants',
  'colors',
  'paint',
  'background',
  'width',
  'corners',
  'blend',
  'exposure',
  'frames',
  'tropism',
  'elasticity',
  'widthUnit',
  'view',
  'consider',
  'modules',
  'decompositionDepth',
  'interpretationDepth',
] as const;

export type SettingKey = (typeof SETTING_KEYS)[number];

const TEXT_KEYS =
  'name axiom growth tropism view commands rewrite colors paint corners blend background'.split(' ');
const LIST_KEYS = 'draw move ignore consider modules'.split(' ');

/** As it is written: `length factor`. */
export function spellingOf(key: SettingKey): string {
  return key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);
}

export function isSection(name: string): name is Section {
  return name === 'decomposition' || name === 'interpretation';
}

/** Whether the value is something other than one number. */
export function takesText(key: SettingKey): boolean {
  return listsSymbols(key) || TEXT_KEYS.includes(key);
}

/** These add up over several lines. */
export function listsSymbols(key: SettingKey): boolean {
  return LIST_KEYS.includes(key);
}
