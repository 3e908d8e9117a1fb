// `X = Y` and `X: Y` may be a rule, a setting, a constant or a title. The rest of the text decides:
// what looks like a rule for symbols that no word holds must be something else.

import { hideParenthesised, type Piece, unquoted } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { isWeakArrow } from './arrows.ts';
import { isUnreserved, nearestKey, type SettingKey } from './keys.ts';
import { bareQuantity, isPlainNumber, looksNumeric } from './quantity.ts';
import type { ArrowStatement, SettingStatement, Statement } from './statement.ts';
import { yieldUnreservedKeys } from './unreserved-keys.ts';

export const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
const KEY_LIKE = /^\p{L}[\p{L}\p{N} _'.-]*$/u;
const ENGLISH = /\b(?=[A-Za-z]{0,20}[aeiouy])[A-Za-z][a-z]{2}/;

interface Usage {
  /** For each character, how many statements put it into a word. */
  symbols: Map<string, number>;
  /** Names that stand where an expression may. */
  names: Set<string>;
  keys: Set<SettingKey>;
}

function surveyUsage(statements: Statement[]): Usage {
  const usage: Usage = { symbols: new Map(), names: new Set(), keys: new Set() };
  const addWord = (word: Piece): void => {
    for (const symbol of new Set(hideParenthesised(word.text)))
      usage.symbols.set(symbol, (usage.symbols.get(symbol) ?? 0) + 1);
  };
  const addNames = (text: string): void => {
    for (const [name] of text.matchAll(NAME)) usage.names.add(name);
  };
  for (const statement of statements) {
    if (statement.kind === 'arrow') {
      const { left, right, whole } = statement;
      addWord(right);
      const start = (looksNumeric(right) ? '(' : right.text).search(/[(:]|\b[A-Z]{2,5} /);
      if (start >= 0) addNames(right.text.slice(start));
      if (left.text.includes(':')) addNames(whole.text.slice(left.text.indexOf(':')));
    } else if (statement.kind === 'setting' && statement.key === 'axiom') {
      addWord(statement.value);
      if (statement.value.text.includes('(')) addNames(statement.value.text);
    } else if (statement.kind !== 'bare') addNames(statement.value.text);
    if (statement.kind === 'setting') usage.keys.add(statement.key);
  }
  return usage;
}

/** `seed` is the axiom when its value is no number and nothing else gives one. */
function settleSeed(statements: Statement[]): void {
  const settings = statements.filter((statement) => statement.kind === 'setting');
  if (settings.some(({ key }) => key === 'axiom')) return;
  const constants = new Set(statements.map((other) => (other.kind === 'constant' ? other.name.text : 'i')));
  for (const setting of settings) {
    const { key, value } = setting;
    if (key === 'seed' && value.text && !looksNumeric(value) && !constants.has(value.text))
      setting.key = 'axiom';
  }
}

function reinterpret(
  statement: ArrowStatement,
  isFirst: boolean,
  usage: Usage,
  report: Report,
): Statement | null {
  const { whole, right: value } = statement;
  const name = unquoted(statement.left);
  if (statement.literal || !KEY_LIKE.test(name.text)) return statement;
  const isWeak = isWeakArrow(statement.arrow.text);
  const setting = (key: SettingKey): SettingStatement => {
    report.mark(name, 'key');
    return { kind: 'setting', whole, key, name, value };
  };
  if (isWeak && /^n$/i.test(name.text) && isPlainNumber(bareQuantity(value).text)) return setting('depth');

  const own = hideParenthesised(value.text);
  const isUsed = [...name.text.replaceAll(' ', '')].every(
    (symbol) => (usage.symbols.get(symbol) ?? 0) > (own.includes(symbol) ? 1 : 0),
  );
  const likelyKey = isWeak || /[a-z]{3}/.test(name.text) ? nearestKey(name.text) : undefined;
  if (isUsed && !(likelyKey && !isUnreserved(likelyKey) && isWeak && name.text.length > 3)) return statement;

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
  const isQuantity = isWeak && looksNumeric(value) && !isBinary;
  if (isQuantity) {
    if (usage.names.has(name.text)) return { kind: 'constant', whole, name, value };
    if (/^n$/i.test(name.text)) return setting('depth');
    if (/^[θϑαφϕøØ∂]$/.test(name.text) && !usage.keys.has('angle')) return setting('angle');
  }
  const isEnglish = ENGLISH.test(name.text) && (isWeak || name.text.length > 3);
  if (!isQuantity && !isEnglish && !(likelyKey && name.text.length > 3)) return statement;

  if (likelyKey) {
    const message = `${quote(name.text)} is not a setting. Did you mean ${quote(likelyKey)}?`;
    report.error(name, message, report.replace(name, likelyKey));
  } else if (isQuantity) {
    report.error(
      name,
      `${quote(name.text)} is not a setting, and no word or expression uses it. Use a key such as \`angle\` or \`depth\`, or \`define\` it as a constant.`,
      report.commentOut(whole),
    );
  } else if (isFirst && isWeak && (!value.text || ENGLISH.test(value.text))) return { kind: 'bare', whole };
  else if (!isWeak && !usage.keys.has('axiom')) return statement;
  else {
    const message = `${quote(name.text)} is not a setting, and no word holds that run of symbols. A symbol is one character; a remark starts with \`# \`.`;
    report.error(name, message, report.commentOut(whole));
  }
  return null;
}

export function settleGuesses(statements: Statement[], report: Report): Statement[] {
  settleSeed(statements);
  const usage = surveyUsage(statements);
  return yieldUnreservedKeys(statements, (some) => surveyUsage(some).names).flatMap((statement, index) => {
    if (statement.kind !== 'arrow' || report.isFull) return statement;
    return reinterpret(statement, index === 0, usage, report) ?? [];
  });
}
