import { isSection } from '../../core/keys.ts';
import type { Section } from '../../system.ts';
import {
  emptyAt,
  hideParenthesised,
  matchEnd,
  type Piece,
  slice,
  splitAtCommas,
  trimmed,
} from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';
import { ARROW, findArrow } from './arrows.ts';
import { skipRemark } from './comments.ts';
import {
  ASSIGNED_OBJECT,
  DECORATION,
  DEFINE,
  followsSeparator,
  followsSpace,
  type KeyHead,
  keyHead,
  labelLength,
  REMARK_TEXT,
  RULE_FOR_ONE_SYMBOL,
  windowAt,
} from './heads.ts';
import type { Phrase } from './phrase.ts';

/** Statements are wrapped in parentheses or quotes two or three deep; more is no list. */
const DEEPEST_WRAPPING = 4;
const QUOTES = '"\'`';
const AFTER_QUOTED_VALUE = /^ *(?:$|[,;)}\]:=])/;
const AFTER_WRAPPED_PHRASE = /^ *(?:$|[,;.)}\]({]|and |p\d|\p{L}{2,} *[:=]|[nδ] *=)/u;
const EMPHASIS = /^\*{1,3}(?=[\p{L}\d])/u;
const AFTER_EMPHASIS = /^ *(?:$|[,;(])/;
const STRONG_ARROW = new RegExp(ARROW);
const VALUE_START = new RegExp(`^(?:${ARROW}|=)`);
const CLOSED_PARENTHESES = /\(_+\)/y;
const LISTED_SYMBOL = /^[-*•] +(?:\S|(["'`]).\1)$/u;
const YAML_BLOCK = /^[|>][-+]?$/;
const LITERAL_RULE = /^(\S) *->/u;
const TRAILING_REMARK = / +(?:\(([^()]+)\)|\{([^{}]+)\})$/;

/** A line or a wrapped part of one, with a copy in which parentheses hide what they hold. */
interface List extends Piece {
  top: string;
  wrapping: number;
}

/** Cuts lines into phrases, and leaves behind the bullets, labels, headers and braces round them. */
export class Scanner {
  readonly phrases: Phrase[] = [];
  private readonly report: Report;
  private readonly literal: boolean;
  private underActions = false;
  private section: Section | undefined;
  /** Whether the lines so far are a `variables:` header and its list. */
  private underSymbols = false;
  /** Braces and square brackets of a JSON-like text that are still open. */
  private openStructures = 0;
  /** Whether such a text stands in a call whose parenthesis is still open. */
  private inCall = false;

  constructor(report: Report, literal: boolean) {
    this.report = report;
    this.literal = literal;
  }

  scanLine(line: Piece): void {
    const rule = this.literal ? LITERAL_RULE.exec(line.text) : null;
    if (rule) this.addArrow(line, rule[0].length - 2, rule[0].length, true);
    else if (!(this.underSymbols && LISTED_SYMBOL.test(line.text))) {
      this.underSymbols = false;
      this.scanList(line, 0);
    }
  }

  private scanList(piece: Piece, wrapping: number): void {
    const list = { ...piece, top: hideParenthesised(piece.text), wrapping };
    for (let at = 0; at < list.text.length; ) {
      at = list.text[at] === ' ' ? at + 1 : this.scanNext(list, at);
    }
  }

  /** Reads whatever starts at `at`, and returns where it ends. */
  private scanNext(list: List, at: number): number {
    const window = windowAt(list.text, at);
    const emphasisEnd = this.scanEmphasised(list, at);
    if (emphasisEnd) return emphasisEnd;
    const head = keyHead(window);
    if (head) return this.scanKeyed(list, at, head);
    const define = DEFINE.exec(window);
    if (define) return this.scanConstant(list, at, at + define[0].length);
    const label = labelLength(window);
    if (label) {
      this.report.mark(trimmed(list, at, at + label), 'key');
      return at + label;
    }
    if (!RULE_FOR_ONE_SYMBOL.test(window)) {
      const end =
        this.scanWrapped(list, at) ??
        this.skipAssignment(list, at, window) ??
        this.skipPunctuation(list, at, window);
      if (end > at) return end;
    }
    const end = this.phraseEnd(list, at, 'rule');
    const whole = this.withoutRemark(trimmed(list, at, end));
    const arrow = findArrow(whole.text);
    if (arrow) this.addArrow(whole, ...arrow, false);
    else this.phrases.push({ kind: 'bare', whole });
    return end;
  }

  private scanKeyed(list: List, at: number, head: KeyHead): number {
    let { key } = head;
    const name = slice(list, at + head.nameStart, at + head.nameEnd);
    const start = at + head.length;
    const next = windowAt(list.text, start).trimStart();
    const isTitle = this.phrases.length === 0 && /\b(?!deg)[A-Za-z][a-z]{2,}(?: |$)/.test(next);
    if (
      this.phrases.length === 0 && isSection(key)
        ? !head.hasSeparator || isTitle
        : !head.hasSeparator && isTitle && key !== 'rules'
    ) {
      this.phrases.push({ kind: 'bare', whole: trimmed(list, at) });
      return list.text.length;
    }
    this.report.mark(name, 'key');
    if (key === 'maximumDepth') {
      if (!this.section)
        this.report.error(
          name,
          '`maximum depth` belongs under `decomposition:` or `interpretation:`. For the whole system, write `depth`.',
        );
      key = `${this.section ?? 'decomposition'}Depth`;
    }
    if (key === 'rules' || key === 'actions' || isSection(key)) {
      this.section = isSection(key) ? key : undefined;
      this.underActions = key === 'actions';
      if (YAML_BLOCK.test(next)) return list.text.length;
      const isBracketed = /^\[[^"'[({]/.test(next) && list.text.endsWith(']') && list.wrapping === 0;
      if (!isBracketed || RULE_FOR_ONE_SYMBOL.test(next)) return start;
      this.scanList(slice(list, list.text.indexOf('[', start) + 1, list.text.length - 1), 1);
      return list.text.length;
    }
    if (key === 'variables') {
      this.underSymbols = !next;
      // Under `constants:` some people list symbols, and others give values to names.
      return /^\w+ *= *[\d.]/.test(next) ? start : this.phraseEnd(list, start, 'symbols');
    }
    const takesLine = this.literal
      ? key === 'name' || key === 'axiom'
      : key === 'name' && !/^["']/.test(next);
    const end = takesLine ? list.text.length : this.phraseEnd(list, start, 'value');
    const value = takesLine ? trimmed(list, start) : this.withoutRemark(trimmed(list, start, end));
    const whole = trimmed(list, at, end);
    this.phrases.push({ kind: 'setting', whole, key, name, value, lacksSeparator: !head.hasSeparator });
    return end;
  }

  private scanConstant(list: List, at: number, nameStart: number): number {
    this.report.mark(trimmed(list, at, nameStart), 'key');
    const [head, spelling] = /^([^ =:]*) *(?::?=|:)?/.exec(windowAt(list.text, nameStart)) ?? ['', ''];
    const start = nameStart + head.length;
    const end = this.phraseEnd(list, start, 'value');
    const name = slice(list, nameStart, nameStart + spelling.length);
    const value = this.withoutRemark(trimmed(list, start, end));
    this.phrases.push({ kind: 'constant', whole: trimmed(list, at, end), name, value });
    return end;
  }

  /** `(A → AB)`, `(A, AB)`, `"A -> AB"`, or a remark in parentheses. */
  private scanWrapped(list: List, at: number): number | null {
    const opener = list.text[at];
    CLOSED_PARENTHESES.lastIndex = at;
    const isParenthesis = CLOSED_PARENTHESES.test(list.top);
    if (list.wrapping >= DEEPEST_WRAPPING || !(isParenthesis || QUOTES.includes(opener))) return null;
    const close = isParenthesis ? list.top.indexOf(')', at) : list.text.indexOf(opener, at + 1);
    if (close < 0) return null;
    const after = windowAt(list.text, close + 1);
    if (!AFTER_WRAPPED_PHRASE.test(after)) return null;

    const inside = trimmed(list, at + 1, close);
    const [first, ...others] = splitAtCommas(inside);
    if (isParenthesis && inside.text.length < 200 && REMARK_TEXT.test(inside.text)) {
      skipRemark(slice(list, at, close + 1), this.report);
    } else if (isParenthesis && others.length === 1 && first.text && !findArrow(first.text)) {
      const comma = hideParenthesised(inside.text).indexOf(',');
      this.addArrow(inside, comma, comma + 1, false);
    } else this.scanList(inside, list.wrapping + 1);
    return close + 1 + (/^ *(?:\.$|,? ?and )/.exec(after)?.[0].length ?? 0);
  }

  /** A whole phrase in Markdown's bold or italics. */
  private scanEmphasised(list: List, at: number): number | null {
    const stars = EMPHASIS.exec(list.text.slice(at, at + 5))?.[0];
    const close = stars ? list.text.indexOf(stars, at + stars.length) : -1;
    if (!stars || close < 0 || list.wrapping >= DEEPEST_WRAPPING) return null;
    const inside = slice(list, at + stars.length, close);
    const start = windowAt(inside.text, 0);
    const isPhrase =
      keyHead(start)?.hasSeparator || RULE_FOR_ONE_SYMBOL.test(start) || STRONG_ARROW.test(start);
    const end = close + stars.length;
    if (!isPhrase || /[ :=]$/.test(inside.text) || !AFTER_EMPHASIS.test(windowAt(list.text, end)))
      return null;
    this.scanList(inside, list.wrapping + 1);
    return end;
  }

  /** What a program puts round an object. A call that ends on the same line is read as wrapping. */
  private skipAssignment(list: List, at: number, window: string): number | null {
    if (this.inCall && window[0] === ')' && this.openStructures === 0) {
      this.inCall = false;
      return at + 1;
    }
    const length = ASSIGNED_OBJECT.exec(window)?.[0].length;
    if (!length || !matchEnd(list.text, /[{,]$|\} *\)?;?$/)) return null;
    this.inCall = list.text[at + length] === '(' && !matchEnd(list.text, /\);?$/);
    return at + length + Number(this.inCall);
  }

  private skipPunctuation(list: List, at: number, window: string): number {
    const isObject = window[0] === '{' && (window[1] === ' ' || matchEnd(list.text, /\}[,;)]*$/));
    if (isObject || /^[[{] *(?:$|["'({[])/.test(window)) this.openStructures++;
    else if (/^[\]}]/.test(window) && this.openStructures > 0) this.openStructures--;
    else if (!/^[,;]/.test(window)) return at + (DECORATION.exec(window)?.[0].length ?? 0);
    return at + 1;
  }

  /** Where the next phrase on the line, or the punctuation before it, begins. */
  private phraseEnd(list: List, start: number, reading: 'rule' | 'value' | 'symbols'): number {
    const { text, top } = list;
    let inValue = reading !== 'rule';
    let inCondition = false;
    /** The last character of the value so far, spaces aside. */
    let last = '';
    let braces = 0;
    // A rule's first character is a symbol, whatever it looks like.
    for (let at = inValue ? start : start + 1; at < text.length; at++) {
      const character = top[at];
      if (character === ' ') {
        const mayEnd = inValue && !'<>:'.includes(last) && text[at + 1] !== ' ';
        if (mayEnd && followsSpace(windowAt(text, at + 1), reading === 'symbols')) return at;
        continue;
      }
      if (QUOTES.includes(character) && ':,['.includes(last)) {
        const close = text.indexOf(character, at + 1);
        if (close > 0 && AFTER_QUOTED_VALUE.test(windowAt(text, close + 1))) at = close;
      } else if (character === ',' || character === ';') {
        const next = windowAt(text, at + 1);
        if (reading === 'symbols' ? keyHead(next.trimStart()) : followsSeparator(next, reading === 'rule'))
          return at;
      } else if (character === '{') braces++;
      else if (character === '}' && --braces < 0 && this.openStructures > 0) return at;
      else if (!inValue) {
        inCondition ||= character === ':';
        const arrow = VALUE_START.exec(top.slice(at, at + 12))?.[0];
        if (arrow && !(inCondition && arrow === '=')) {
          inValue = true;
          last = '';
          at += arrow.length - 1;
          continue;
        }
      }
      last = character;
    }
    return text.length;
  }

  private withoutRemark(piece: Piece): Piece {
    const remark = matchEnd(piece.text, TRAILING_REMARK);
    if (!remark || !REMARK_TEXT.test(remark[1] ?? remark[2]) || /^\s*\(prob/i.test(remark[0])) return piece;
    const start = piece.text.length - remark[0].length;
    skipRemark(trimmed(piece, start), this.report);
    return trimmed(piece, 0, start);
  }

  private addArrow(whole: Piece, start: number, end: number, literal: boolean): void {
    const right = trimmed(whole, end);
    this.phrases.push({
      kind: 'arrow',
      whole,
      left: trimmed(whole, 0, start),
      arrow: slice(whole, start, end),
      right: right.text ? right : emptyAt(whole.from + end),
      underActions: this.underActions,
      section: this.section,
      literal,
    });
  }
}
