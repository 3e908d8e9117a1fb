// What an editor needs to know about a text, whether or not the text is valid.

import type { SettingKey } from './core/keys.ts';
import type { TextRange } from './diagnostic.ts';
import type { Rgba } from './system.ts';

export type { SettingKey };

export type TokenKind =
  | 'comment'
  /** A setting's key, a header, a label or `define`. */
  | 'key'
  | 'number'
  /** A symbol that means nothing to the turtle. */
  | 'symbol'
  /** A symbol that the turtle acts on, or a command in an action. */
  | 'command'
  | 'bracket'
  | 'arrow'
  | 'operator'
  | 'colour'
  /** A constant, parameter or function. */
  | 'name'
  /** A title, or a choice such as `applet`. */
  | 'text';

export interface Token {
  from: number;
  to: number;
  kind: TokenKind;
}

export interface OutlineValue {
  /** The value alone, without quotes or a unit. */
  at: TextRange;
  /** The number in this frame, or the text of any other value. Null if it has an error. */
  value: number | string | null;
  /** A slider may overwrite a `number` without losing anything. */
  form: 'number' | 'expression' | 'text';
}

export interface OutlineConstant extends OutlineValue {
  name: string;
  value: number | null;
}

export interface OutlineColor {
  at: TextRange;
  rgba: Rgba;
  role: 'colors' | 'background' | 'action';
}

/** What the turtle does at a letter. */
export type Pen = 'draw' | 'move' | 'nothing';

export interface OutlineLetter {
  text: string;
  pen: Pen;
}

export interface Outline {
  /** In order, and never overlapping. */
  tokens: Token[];
  /** Only those that the text gives. */
  settings: Partial<Record<SettingKey, OutlineValue>>;
  constants: OutlineConstant[];
  colors: OutlineColor[];
  /** The letters and digits in the words that have no other job than one of a `Pen`'s. */
  letters: OutlineLetter[];
}
