// Tells the words of a language from the words of a grammar.

import { hideParenthesised, type Piece } from '../../text/piece.ts';
import { ARROW } from '../notation/arrows.ts';

const REWRITTEN = new RegExp(
  String.raw`(?<![\p{L}])(\p{L})(?:\([^()]{0,40}\))?["']? {0,9}(?:${ARROW}|=)`,
  'gu',
);
const DECLARED = /^(?:modules *[:=](.*)|#?define:? *(\w+))/i;
const TOKEN = /(?<![^\s"'`*(])\p{L}[\p{L}\p{M}]*(?:['-]\p{Ll}+)*(?![^\s"'`*).,;:!?])/gu;
const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Arabic}\p{sc=Hebrew}]{3}/u;
const SHORT_WORDS =
  /^(?:a[nst]|b[ey]|do|go|i[fnst]|no|o[fnr]|so|to|up|we|el|l[aeo]|de|en|un|et|es|um|zu|im|the|and|for|off)$/i;

export class Wording {
  /** Letters that have a meaning in this text, so that a run of them may be a word of the grammar. */
  private readonly symbols = new Set('FGfg');
  private readonly names = new Set<string>();
  /** Where the line with each letter's first rule starts. */
  private readonly firstRules = new Map<string, number>();

  constructor(lines: Piece[]) {
    for (const { text, from } of lines) {
      for (const [, letter] of text.slice(0, 2000).matchAll(REWRITTEN)) {
        this.symbols.add(letter);
        if (!this.firstRules.has(letter)) this.firstRules.set(letter, from);
      }
      const [, modules, constant] = DECLARED.exec(text) ?? [];
      for (const name of (modules ?? constant ?? '').split(/[\s,]+/)) this.names.add(name);
    }
  }

  /** Whether an earlier line rewrites the letter. */
  hasRuleAbove(letter: string, { from }: Piece): boolean {
    return (this.firstRules.get(letter) ?? Infinity) < from;
  }

  isNatural(token: string): boolean {
    if (this.names.has(token)) return false;
    const unknown = new Set([...token].filter((letter) => !this.symbols.has(letter))).size;
    if (SHORT_WORDS.test(token)) return unknown > 0 && /.\p{Ll}/u.test(token);
    return (
      UNSPACED_SCRIPT.test(token) ||
      (/^\p{L}\p{Ll}[\p{Ll}\p{M}'-]+$/u.test(token) && /[aeiouy]|[^ -~]/i.test(token) && unknown > 1)
    );
  }

  /** Those outside parentheses. */
  naturalWords(text: string): string[] {
    return (hideParenthesised(text.slice(0, 400)).match(TOKEN) ?? []).filter((token) =>
      this.isNatural(token),
    );
  }

  /** Whether the text starts as a sentence does, where a word or an expression would not. */
  startsAsProse(text: string): boolean {
    const [, first = '', second = ''] =
      /^["'`*]*([\p{L}'-]+)[,"'`*]* +["'`*(]*([\p{L}'-]+)/u.exec(text) ?? [];
    const isWordy = (token: string): boolean => this.isNatural(token) || /^[aAI]$/.test(token);
    const words = this.naturalWords(text);
    const isTelling = words.some((word) => word.length > 3) || words.length > 1;
    return (
      UNSPACED_SCRIPT.test(text.slice(0, 4)) ||
      (isWordy(first) && (isWordy(second) || words.length > 1) && isTelling)
    );
  }
}
