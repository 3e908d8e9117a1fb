// `X = Y` and `X: Y` may be a rule, a setting, a constant or a title. The rest of the text decides:
// what looks like a rule for symbols that no word holds must be something else.

import type { SettingKey } from '../../core/keys.ts';
import { isPlainNumber, NAME } from '../../core/values/expression.ts';
import { bareQuantity, looksNumeric } from '../../core/values/quantity.ts';
import { hideParenthesised, type Piece, unquoted } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { isWeakArrow } from './arrows.ts';
import { isUnreserved, nearestKey } from './keys.ts';
import type { ArrowPhrase, Phrase, SettingPhrase } from './phrase.ts';
import { yieldUnreservedKeys } from './unreserved-keys.ts';

const KEY_LIKE = /^\p{L}[\p{L}\p{N} _'.-]*$|^\p{L}\p{Ll}{3}[\p{L}\p{N} _'.+#%/-]*$/u;
const NATURAL = /\b(?=[A-Za-z]{0,20}[aeiouy])[A-Za-z][a-z]{2}|(?=[^ -~])\p{L}\p{Ll}{3}|\p{Lo}{2}/u;

interface Usage {
  /** For each character, how many phrases put it into a word. */
  symbols: Map<string, number>;
  /** Names that stand where an expression may. */
  names: Set<string>;
  keys: Set<SettingKey>;
}

function usageOf(phrases: Phrase[]): Usage {
  const usage: Usage = { symbols: new Map(), names: new Set(), keys: new Set() };
  const addWord = (word: Piece): void => {
    for (const symbol of new Set(hideParenthesised(word.text)))
      usage.symbols.set(symbol, (usage.symbols.get(symbol) ?? 0) + 1);
  };
  const addNames = (text: string): void => {
    for (const [name] of text.matchAll(NAME)) usage.names.add(name);
  };
  for (const phrase of phrases) {
    if (phrase.kind === 'arrow') {
      const { left, right, whole } = phrase;
      addWord(right);
      const start = (looksNumeric(right) || isArithmetic(right) ? '(' : right.text).search(
        /[(:]|\b[A-Z]{2,5} /,
      );
      if (start >= 0) addNames(right.text.slice(start));
      if (left.text.includes(':')) addNames(whole.text.slice(left.text.indexOf(':')));
    } else if (phrase.kind === 'setting' && phrase.key === 'axiom') {
      addWord(phrase.value);
      if (phrase.value.text.includes('(')) addNames(phrase.value.text);
    } else if (phrase.kind !== 'bare') addNames(phrase.value.text);
    if (phrase.kind === 'setting') usage.keys.add(phrase.key);
  }
  return usage;
}

/** `seed` is the axiom when its value is no number and nothing else gives one. */
function settleSeed(phrases: Phrase[]): void {
  const settings = phrases.filter((phrase) => phrase.kind === 'setting');
  if (settings.some(({ key }) => key === 'axiom')) return;
  const constants = new Set(phrases.map((other) => (other.kind === 'constant' ? other.name.text : 'i')));
  for (const setting of settings) {
    const { key, value } = setting;
    if (key === 'seed' && value.text && !looksNumeric(value) && !constants.has(value.text))
      setting.key = 'axiom';
  }
}

/** `(u*8) ** 0.5` or `sqrt(2)`, but not the word `F(x)+F(x)`. */
function isArithmetic({ text }: Piece): boolean {
  return (
    /^[-(]|^[a-z]\w* *[*/]|^(?:sqrt|sin|cos|exp|log)\(/.test(text) &&
    !/[A-Z[\]]/.test(text) &&
    /[\d*/(]/.test(text)
  );
}

function reinterpret(phrase: ArrowPhrase, isFirst: boolean, usage: Usage, report: Report): Phrase | null {
  const { whole, right: value } = phrase;
  const name = unquoted(phrase.left);
  if (phrase.literal || !KEY_LIKE.test(name.text)) return phrase;
  const isWeak = isWeakArrow(phrase.arrow.text);
  const setting = (key: SettingKey): SettingPhrase => {
    report.mark(name, 'key');
    return { kind: 'setting', whole, key, name, value };
  };
  if (isWeak && /^n$/i.test(name.text) && isPlainNumber(bareQuantity(value).text)) return setting('depth');

  const own = hideParenthesised(value.text);
  const isUsed = [...name.text.replaceAll(' ', '')].every(
    (symbol) => (usage.symbols.get(symbol) ?? 0) > (own.includes(symbol) ? 1 : 0),
  );
  const likelyKey = isWeak || /[a-z]{3}/.test(name.text) ? nearestKey(name.text) : undefined;
  if (isUsed && !(likelyKey && !isUnreserved(likelyKey) && isWeak && name.text.length > 3)) return phrase;

  if (
    !usage.keys.has('axiom') &&
    !own.includes(name.text) &&
    (name.text === 'ω' || (isWeak && name.text === 'w'))
  ) {
    usage.keys.add('axiom');
    report.note(name, `${quote(name.text)} is read as the axiom.`, report.replace(name, 'axiom'));
    return setting('axiom');
  }
  const isBinary = /^[01]+$/.test(value.text) && /^[A-Z]$/.test(name.text) && !usage.names.has(name.text);
  const isQuantity =
    isWeak && !isBinary && (looksNumeric(value) || (usage.names.has(name.text) && isArithmetic(value)));
  if (isQuantity) {
    if (usage.names.has(name.text)) return { kind: 'constant', whole, name, value };
    if (/^n$/i.test(name.text)) return setting('depth');
    if (/^[θϑαφϕøØ∂ad]$/.test(name.text) && !usage.keys.has('angle')) {
      usage.keys.add('angle');
      if (/[ad]/.test(name.text))
        report.note(name, `${quote(name.text)} is read as the angle.`, report.replace(name, 'angle'));
      return setting('angle');
    }
  }
  const isNatural = NATURAL.test(name.text) && (isWeak || name.text.length > 3);
  if (!isQuantity && !isNatural && !(likelyKey && name.text.length > 3)) return phrase;

  if (likelyKey) {
    const message = `${quote(name.text)} is not a setting. Did you mean ${quote(likelyKey)}?`;
    report.error(name, message, report.replace(name, likelyKey));
  } else if (isQuantity) {
    report.error(
      name,
      `${quote(name.text)} is not a setting, and no word or expression uses it. Use a key such as \`angle\` or \`depth\`, or \`define\` it as a constant.`,
      report.commentOut(whole),
    );
  } else if (isFirst && isWeak && (!value.text || NATURAL.test(value.text))) return { kind: 'bare', whole };
  else if (!isWeak && !usage.keys.has('axiom')) return phrase;
  else {
    const message = `${quote(name.text)} is not a setting, and no word holds that run of symbols. A symbol is one character; a remark starts with \`# \`.`;
    report.error(name, message, report.commentOut(whole));
  }
  return null;
}

export function settleGuesses(phrases: Phrase[], report: Report): Phrase[] {
  settleSeed(phrases);
  const usage = usageOf(phrases);
  return yieldUnreservedKeys(phrases, (some) => usageOf(some).names).flatMap((phrase, index) => {
    if (phrase.kind !== 'arrow' || report.isFull) return phrase;
    return reinterpret(phrase, index === 0, usage, report) ?? [];
  });
}
