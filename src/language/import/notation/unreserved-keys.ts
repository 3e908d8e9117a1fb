import { looksNumeric } from '../../core/values/quantity.ts';
import { endOf, hideParenthesised, type Piece, trimmed } from '../../text/piece.ts';
import { REMARK_TEXT } from './heads.ts';
import { isUnreserved } from './keys.ts';
import type { Phrase, SettingPhrase } from './phrase.ts';

/** Finds the names that stand in expressions. */
type NameFinder = (phrases: Phrase[]) => Set<string>;

interface Uses {
  inWord: boolean;
  inExpression: boolean;
  /** Whether an expression would lack the name, but for a line with a colon: no parameter or other line gives it. */
  lacksValue: boolean;
}

/** A rule's weight, or an action's commands. */
const AFTER_WORD = /:.*|\b[A-Z]{2,7} .*/;

/** Turns a line such as `jitter = 5` back into a constant, a rule or a title, if the text has that use for the name. */
export function yieldUnreservedKeys(phrases: Phrase[], namesIn: NameFinder): Phrase[] {
  const usesByName = new Map<string, Uses>();
  return phrases.map((phrase, index) => {
    if (phrase.kind !== 'setting' || !isUnreserved(phrase.key)) return phrase;
    const { whole, name, value, lacksSeparator } = phrase;
    if (index === 0 && (lacksSeparator || !value.text || REMARK_TEXT.test(value.text)))
      return { kind: 'bare', whole };
    // Each spelling costs a reading of the whole text, so only the usual ones are looked for.
    if (lacksSeparator || !/^.(?:[a-z]+|[A-Z]+)$/.test(name.text)) return phrase;
    const uses = usesByName.get(name.text) ?? usesOf(name.text, phrases, namesIn);
    usesByName.set(name.text, uses);
    const arrow = separatorOf(phrase);
    if (looksNumeric(value) && (arrow.text.includes('=') ? uses.inExpression : uses.lacksValue))
      return { kind: 'constant', whole, name, value };
    if (!uses.inWord) return phrase;
    return { kind: 'arrow', whole, left: name, arrow, right: value, underActions: false, literal: false };
  });
}

function usesOf(name: string, phrases: Phrase[], namesIn: NameFinder): Uses {
  const asParameter = new RegExp(`[(,] *${name} *[,)]`);
  const hides = (each: Phrase): boolean =>
    each.kind === 'arrow' && asParameter.test(each.left.text.split(':')[0]);
  const defines = (each: Phrase): boolean =>
    (each.kind === 'constant' || (each.kind === 'setting' && separatorOf(each).text.includes('='))) &&
    each.name.text === name;
  return {
    inWord: phrases.some((each) => hideParenthesised(wordOf(each)).replace(AFTER_WORD, '').includes(name)),
    inExpression: namesIn(phrases).has(name),
    lacksValue: !phrases.some(defines) && namesIn(phrases.filter((each) => !hides(each))).has(name),
  };
}

function wordOf(phrase: Phrase): string {
  if (phrase.kind === 'arrow') return phrase.right.text;
  return phrase.kind === 'setting' && phrase.key === 'axiom' ? phrase.value.text : '';
}

function separatorOf({ whole, name, value }: SettingPhrase): Piece {
  return trimmed(whole, endOf(name) - whole.from, value.from - whole.from);
}
