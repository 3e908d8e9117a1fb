import type { RuleParts } from '../../core/statement.ts';
import { hideParenthesised, matchEnd, type Piece, slice, trimmed, unquoted } from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';
import { ARROW } from './arrows.ts';
import type { ArrowPhrase } from './phrase.ts';

const NUMBER = String.raw`(?:\d+(?:[.,/]\d+)?|\.\d+) ?%?`;
const FRACTION = String.raw`(?:0?\.\d+|\d+ ?%)`;
/** Wikipedia's `0 (0.5) → 1`, `F -(0.5)-> G`, `F --0.5--> G`, and ABOP's `F .33→ G`. */
const WEIGHT_BEFORE_ARROW = new RegExp(
  String.raw`(?: -{1,2})?\( *(${FRACTION}|\d+[./]\d+) *\)$| -{0,2}(${FRACTION})$`,
  'd',
);
const WEIGHT_AFTER_ARROW = new RegExp(String.raw`^\( *(${NUMBER}) *\)|^(${FRACTION})(?= |$)`, 'd');
const ODDS = String.raw`(?:(?:p|prob|probability|chance|weight)(?: of)? ?[=: ] ?(${NUMBER})|(\d+ ?%)(?: chance| probability)?)`;
const NAMED_WEIGHT = new RegExp(
  [String.raw` \(${ODDS}\)$`, `,? with (?:an? )?${ODDS}$`, `,? (${FRACTION})$`].join('|'),
  'di',
);
const WEIGHT_IN_PARENTHESES = new RegExp(String.raw` \((${NUMBER})\)$`, 'd');

/** The left side of `rules["F"] = "FF"`. */
const DICTIONARY_ITEM = /^\w+\[["'].+["']\]$/;
const BOLD = /^\*\*[^*]+\*\*$/;
/** In the `applet` table `->` is also a turn and a command, so it counts only between spaces. */
const SECOND_ARROW = new RegExp(`(?<= )${ARROW}(?= |$)|^${ARROW} |[→⟶]`);
/** `0.9: X → FX`. */
const LEADING_WEIGHT = /^(?:[01]?\.\d+|\d+ ?%)$/;
const QUOTED_LIST = /^\[? ?["'].*["'] ?(?:,|\||or) ?["']/;

/** Cuts a weight off either end of a side. */
function cutWeight(side: Piece, pattern: RegExp): [rest: Piece, weight: Piece] | null {
  const isAtEnd = !pattern.source.startsWith('^');
  const match = isAtEnd ? matchEnd(side.text, pattern) : pattern.exec(side.text);
  const range = match?.indices?.slice(1).find(Boolean);
  if (!match || !range) return null;
  const offset = side.text.length - match.input.length;
  const rest = isAtEnd ? trimmed(side, 0, offset + match.index) : trimmed(side, match[0].length);
  return [rest, trimmed(side, offset + range[0], offset + range[1])];
}

/** A colon is a symbol too, so it starts a weight only beside a space or before a number. */
function cutWeightAfterColon(right: Piece, literal: boolean): [rest: Piece, weight: Piece] | null {
  const top = literal ? right.text : hideParenthesised(right.text);
  const colon = top.lastIndexOf(':');
  if (colon < 0) return null;
  const isSpaced = top[colon - 1] === ' ' || top[colon + 1] === ' ';
  if (!isSpaced && (literal || !/^[\d.(]/.test(top.slice(colon + 1)))) return null;
  return [trimmed(right, 0, colon), trimmed(right, colon + 1)];
}

/** With `needsSpaces`, a `<` or `>` that touches its neighbours is a command and marks no context. */
export function splitContext(
  left: Piece,
  needsSpaces: boolean,
  report: Report,
): Pick<RuleParts, 'before' | 'predecessor' | 'after'> {
  const top = hideParenthesised(left.text);
  const less = top.search(needsSpaces ? /(?<= )<(?= )/ : /(?<=.)<(?=.)/);
  const greater = top.search(needsSpaces ? /(?<= )>(?= )/ : /(?<=.)>(?=.)/);
  if (greater >= 0 && greater < less) {
    throw report.fault(left, 'The contexts are the wrong way round. Write `before < symbol > after`.');
  }
  if (needsSpaces && less < 0 && greater < 0 && /\w[<>]\w/.test(top)) {
    report.note(
      left,
      'In this command table `<` and `>` are symbols. To mean context, put spaces round them.',
    );
  }
  for (const at of [less, greater]) if (at >= 0) report.mark(slice(left, at, at + 1), 'operator');
  const context = (piece: Piece): Piece | null => (piece.text === '*' ? null : piece);
  return {
    before: less < 0 ? null : context(trimmed(left, 0, less)),
    predecessor: trimmed(left, less + 1, greater < 0 ? undefined : greater),
    after: greater < 0 ? null : context(trimmed(left, greater + 1)),
  };
}

/** Cuts a rule into its parts without reading them. Throws a fault. */
export function splitRule(phrase: ArrowPhrase, contextNeedsSpaces: boolean, report: Report): RuleParts {
  let { left, right } = phrase;
  const base = { kind: 'rule', whole: phrase.whole, section: phrase.section } as const;
  let weight: Piece | null = null;
  let condition: Piece | null = null;
  report.mark(phrase.arrow, 'arrow');
  if (phrase.literal) {
    [right, weight] = cutWeightAfterColon(right, true) ?? [right, null];
    return { ...base, before: null, predecessor: left, after: null, condition, successor: right, weight };
  }

  if (BOLD.test(left.text)) left = slice(left, 2, left.text.length - 2);
  left = unquoted(
    DICTIONARY_ITEM.test(left.text) ? slice(left, left.text.indexOf('[') + 1, left.text.length - 1) : left,
  );
  const colon = hideParenthesised(left.text).indexOf(':', 1);
  if (colon > 0) {
    condition = trimmed(left, colon + 1);
    left = trimmed(left, 0, colon);
    if (LEADING_WEIGHT.test(left.text)) [weight, left, condition] = [left, condition, null];
    else if (condition.text === '*') condition = null;
    // A constant would be a pointless condition.
    else if (/^0?\.\d+$/.test(condition.text)) [weight, condition] = [condition, null];
  }
  if (!weight) [left, weight] = cutWeight(left, WEIGHT_BEFORE_ARROW) ?? [left, null];
  right = unquoted(right);
  if (!weight) {
    const cut =
      cutWeight(right, WEIGHT_AFTER_ARROW) ??
      cutWeightAfterColon(right, false) ??
      cutWeight(right, NAMED_WEIGHT);
    [right, weight] = cut ?? [right, null];
  } else if (cutWeightAfterColon(right, false))
    throw report.fault(right, 'This rule has two weights. Remove one.');

  if (QUOTED_LIST.test(right.text)) {
    throw report.fault(
      right,
      'This is a list of words. Write each alternative as a rule of its own, on its own line.',
    );
  }

  const sides = splitContext(left, contextNeedsSpaces, report);
  if (!sides.predecessor.text)
    throw report.fault(phrase.left, 'This rule names no symbol to replace. Write it as `F -> FF`.');
  const successor = unquoted(right);
  const second = SECOND_ARROW.exec(successor.text);
  if (second) {
    const arrow = slice(successor, second.index, second.index + second[0].length);
    throw report.fault(arrow, 'This rule has a second arrow. Put each rule on its own line.');
  }
  return { ...base, ...sides, condition, successor, weight };
}

/**
 * `F -> F[+F]F (0.33)` could end in a step of 0.33. The number is a weight when every one of several
 * alternatives ends so and has no other parameter.
 */
export function takeParenthesisedWeights(alternatives: RuleParts[], report: Report): void {
  if (alternatives.length < 2 || alternatives.some(({ weight }) => weight)) return;
  const cuts = alternatives.flatMap(({ successor }) => {
    const cut = cutWeight(successor, WEIGHT_IN_PARENTHESES);
    return cut && !cut[0].text.includes('(') ? [cut] : [];
  });
  if (cuts.length < alternatives.length) return;
  for (const [index, parts] of alternatives.entries()) [parts.successor, parts.weight] = cuts[index];
  report.note(
    cuts[0][1],
    'The numbers in parentheses are read as weights. For a parameter, leave out the space before `(`.',
  );
}
