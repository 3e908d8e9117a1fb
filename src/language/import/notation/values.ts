// A setting's value without the quotes, units and advice round it.

import { listsSymbols, takesText } from '../../core/keys.ts';
import { bareQuantity } from '../../core/values/quantity.ts';
import { groupOf, type Piece, standIn, trimmed, unquoted } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { skipRemark } from './comments.ts';
import type { SettingPhrase } from './phrase.ts';

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const UNIT = String.raw`(?: ?(?:[°º˚◦∘]|deg(?:rees?|s)?\b|grados\b|degrés\b|graus\b|grad\b|px\b|times\b|iterations?\b))?`;
const HEDGE = String.raw`(?:(?:about|around|approx(?:\.|imately)?|roughly|try|typically|usually|e\.g\.,?|between|ca\.) |[~≈±] ?)?`;
/** `about 20-30° for a natural look`: one number or two, and then a remark. */
const ADVISED = new RegExp(
  String.raw`^${HEDGE}((${NUMBER})(?:${UNIT} ?(?:-{1,2}|to|or|and|~|\.{2,3}) ?(${NUMBER}))?)${UNIT}\.?($|(?:[,;] | -+ | )(?!rad)(?:\p{L}+,? \p{L}{2}.*|\p{L}{7,}\.?$)| \(.*(?:\p{L}{3}|[°π]).*)`,
  'diu',
);
/** `Angle: δ = 60°`. */
const NAMED = /^[δθαωn] ?= ?(?=[^=])/;
/** Nobody writes degrees with the letter π. */
const PART_OF_PI = /^(?:(\d+) ?\*? ?)?π(?: ?\/ ?(\d+))?$/;
const HAS_RANGES = /^(?:angle|left|right|depth|step|width|jitter)$/;
/** `F - a single line`. */
const EXPLAINED = /^([^ ]+)( -+ \p{L}\p{Ll}* \p{Ll}{3}.*| \(\p{L}\p{Ll}{3,}\))$/du;

const numberIn = ({ text }: Piece): number => Number(text.replace(',', '.'));

/** A word without the few words that explain it. A name in parentheses may be an argument. */
export function withoutExplanation(word: Piece, isName: (name: string) => boolean, report: Report): Piece {
  const match = word.text.length < 1000 && EXPLAINED.exec(word.text);
  if (!match || isName(match[2].slice(2, -1))) return word;
  skipRemark(trimmed(groupOf(word, match, 2)), report);
  return unquoted(groupOf(word, match, 1));
}

export function plainValue({ key, value }: SettingPhrase, literal: boolean, report: Report): Piece {
  if (listsSymbols(key) || (key === 'axiom' && literal)) return value;
  const named = key === 'name' ? 0 : (NAMED.exec(value.text)?.[0].length ?? 0);
  const bare = unquoted(trimmed(value, named));
  if (key === 'name')
    return bare.text === report.source.asTyped(bare) ? bare : standIn(bare, report.source.asTyped(bare));
  if (takesText(key)) return bare;

  const [radians, times, divisor] = PART_OF_PI.exec(bare.text) ?? [];
  if (radians && /^(?:angle|left|right|heading)$/.test(key))
    return standIn(bare, `${times ? `${times}*` : ''}pi${divisor ? `/${divisor}` : ''} rad`);

  const match = bare.text.length < 300 && ADVISED.exec(bare.text);
  if (!match) return bareQuantity(trimmed(value, named));
  const [both, first, second, remark] = [1, 2, 3, 4].map((group) => trimmed(groupOf(bare, match, group)));
  if (second.text && !(HAS_RANGES.test(key) && numberIn(first) < numberIn(second)))
    return bareQuantity(value);
  if (!/^\((?:deg(?:rees?|s)?|px|pixels?|iterations?)\)/i.test(remark.text)) skipRemark(remark, report);
  if (!second.text) return first;

  const mean = (numberIn(first) + numberIn(second)) / 2;
  const middle = String(key === 'depth' ? Math.floor(mean) : +mean.toPrecision(12));
  report.note(
    both,
    `${quote(both.text)} is read as a range, and its middle, ${middle}, is used.`,
    report.replace(both, middle),
  );
  return standIn(both, middle);
}
