// How phrases begin. Every test here looks at a short window, so that a line is read in linear time.

import { isSection } from '../../core/keys.ts';
import { ARROW } from './arrows.ts';
import { isUnreserved, type Key, keyNamed } from './keys.ts';

const WINDOW = 100;

export function windowAt(text: string, at: number): string {
  return text.slice(at, at + WINDOW);
}

export interface KeyHead {
  key: Key;
  nameStart: number;
  nameEnd: number;
  /** Where the value may start. */
  length: number;
  hasSeparator: boolean;
}

/** `angle:`, `"angle":`, `**Angle:**`, `#ignore:`, `Angle (δ) =`. */
const KEY = new RegExp(
  String.raw`^([*"'\x60#]{0,3})(\p{L}(?:[ _-]?\p{L}){0,30})(?:\*{0,2} ?\([^()]{0,12}\))?[*"'\x60]{0,3} *(${ARROW}|:?=|:)(\*\*)?`,
  'u',
);
const KEY_AND_SPACE = /^(#?)(\p{L}{4,})(?: +|$)/u;
const RULE_AND_SPACE = /^()(rules?) +(?=\p{L} *[-=→])/iu;

/** The sets of a formal grammar: `V = {A, B}` and `P = {A → AB}`. */
const FORMAL_SET = /^(?:[VΣ] *= *(?=\{[^{}]+, )|P *[:=] *(?=[{(](?: *$|[^{}]+(?:→| -> ))))/;

export function keyHead(window: string): KeyHead | null {
  const set = FORMAL_SET.exec(window)?.[0];
  if (set)
    return {
      key: set[0] === 'P' ? 'rules' : 'variables',
      nameStart: 0,
      nameEnd: 1,
      length: set.length,
      hasSeparator: true,
    };

  // `Rule 1:` is a label, and in `Rule F -> FF` the arrow is the rule's.
  if (NUMBERED_LABEL.test(window) || EMPTY_FIELD.test(window)) return null;
  const match = RULE_AND_SPACE.exec(window) ?? KEY.exec(window) ?? KEY_AND_SPACE.exec(window);
  const key = match && keyNamed(match[2]);
  if (!key) return null;
  const [whole, opening, name, separator] = match;
  // `δ -> F` is a rule for the symbol δ.
  if (name.length === 1 && !/^[:=]+$/.test(separator)) return null;
  // `jitter -> F` and `jitter > A -> F` are rules for a run of symbols.
  if (
    isUnreserved(key) &&
    !(separator
      ? /^[:=]+$/.test(separator)
      : (isSection(key) ? /^$/ : /^[\d.]+(?![\w.])/).test(window.slice(whole.length)))
  )
    return null;
  const nameStart = opening.length;
  return {
    key,
    nameStart,
    nameEnd: nameStart + name.length,
    length: whole.length,
    hasSeparator: !!separator,
  };
}

export const DEFINE = /^#?define(?: *: *| +|$)/i;

/** One symbol and an arrow: `- -> +` has no bullet, and `( = NOP` opens nothing. */
export const RULE_FOR_ONE_SYMBOL = new RegExp(`^. *(?:${ARROW}|[=:])`, 'u');

/** List bullets, the letter of a figure in ABOP, and the words that declare a variable in a program. */
export const DECORATION =
  /^(?:[•◦▪‣·●○■] *|[-*>](?: +(?![ <>])|$)|\+ +(?=[\p{L}\d("'`])|\(?[a-f]\)? +(?=n ?= ?\d+(?:,| *$)|δ ?=|(?:depth|angle):)|(?:var|let|const|int|float|double|[Ss]tring) +(?=\w+ *=))/u;

/** What stands before an object in a program: `system = `, `tree = new LSystem`. */
export const ASSIGNED_OBJECT =
  /^(?=\w*[a-z]{3})\w+ *= *(?:new +)?(?:[\w.]+(?=\())?(?=\(? *\{ *(?:$|["']?\w+["']? *:))/;

const LEFT_SIDE = String.raw`(?:[^,;()]|\([^()]*\))+?`;
const NUMBERED_LABEL =
  /^(?:(?:p|r|rule|production)[ _]?#?[\d₀-₉]+ *[:.)=]|\d+[.)](?= )|[a-f]\)(?= )|\(\d+\)|(?:p|rule ?#?|production ?#?)[\d₀-₉]+(?= +[^ :=(<>→-])|r\d(?= +[^ ] +(?:-+>|→))) */i;
/** These are also the start of a rule for `p` or a digit, so they count only before a true arrow. */
const DOUBTFUL_LABEL = new RegExp(String.raw`^(?:p|\d+) *: *(?! |\* *${ARROW})(?=${LEFT_SIDE}${ARROW})`, 'i');
/** What is copied from a form that has more fields than the system has rules. */
const EMPTY_FIELD = /^rule ?\d+ *:?$/i;
const ANY_RULE = new RegExp(`^${LEFT_SIDE}(?:${ARROW}|[=:])|^\\(|^. > `);

/** The length of a label such as `p1:` or `2.`, or 0. */
export function labelLength(window: string): number {
  const numbered = NUMBERED_LABEL.exec(window)?.[0].length;
  if (EMPTY_FIELD.test(window)) return window.length;
  if (numbered && ANY_RULE.test(window.slice(numbered))) return numbered;
  return DOUBTFUL_LABEL.exec(window)?.[0].length ?? 0;
}

const NOTHING_MORE = /^[ ,;)}]*$|^\][ ,;)}]*$/;
const RULE_OR_GROUP = new RegExp(
  String.raw`^${LEFT_SIDE}(?:${ARROW}|[=:])|^(?:and )?\([^()]*(?:${ARROW}|[=:,(])`,
);
const WEIGHT_ALONE = /^[^:=]*[^\d "'] : *[\d.]+$/;

/** Whether the comma or semicolon before this window ends a phrase, or is a symbol or a decimal point. */
export function followsSeparator(window: string, inRule: boolean): boolean {
  const next = window.trimStart();
  const head = keyHead(next);
  // In `A = FD 1, MOVE 2` the word after the comma is a command and no key.
  if (NOTHING_MORE.test(next) || DEFINE.test(next) || (head && (head.hasSeparator || !inRule))) return true;
  return RULE_OR_GROUP.test(next) && !WEIGHT_ALONE.test(window.startsWith(' ') ? '' : window);
}

const SPACED_RULE = new RegExp(
  String.raw`^(?:[^ ]+ +${ARROW}(?: |$)|\p{L}(?:${ARROW}| ?=(?!=))|p\d+ *:|\([^()]+${ARROW})`,
  'u',
);

/** Whether a new phrase starts here although only a space comes before it. */
export function followsSpace(window: string, keysOnly: boolean): boolean {
  if (keyHead(window)?.hasSeparator) return true;
  return !keysOnly && (DEFINE.test(window) || SPACED_RULE.test(window));
}

/** Two or more plain words, as opposed to symbols or arguments. */
export const REMARK_TEXT = /^(?=.*[a-z]{3})[\p{L}'"]+(?: [\p{L}\d'".,°-]+)+$/u;
