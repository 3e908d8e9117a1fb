import { endOf, hideParenthesised, type Piece, trimmed } from '../../text/piece.ts';
import { REMARK_TEXT } from './heads.ts';
import { isUnreserved } from './keys.ts';
import { looksNumeric } from './quantity.ts';
import type { SettingStatement, Statement } from './statement.ts';

/** Finds the names that stand in expressions. */
type NameFinder = (statements: Statement[]) => Set<string>;

interface Uses {
  inWord: boolean;
  inExpression: boolean;
  /** Whether an expression would lack the name, but for a line with a colon: no parameter or other line gives it. */
  lacksValue: boolean;
}

/** A rule's weight, or an action's commands. */
const AFTER_WORD = /:.*|\b[A-Z]{2,7} .*/;

/** Turns a line such as `jitter = 5` back into a constant, a rule or a title, if the text has that use for the name. */
export function yieldUnreservedKeys(statements: Statement[], namesIn: NameFinder): Statement[] {
  const usesByName = new Map<string, Uses>();
  return statements.map((statement, index) => {
    if (statement.kind !== 'setting' || !isUnreserved(statement.key)) return statement;
    const { whole, name, value, lacksSeparator } = statement;
    if (index === 0 && (lacksSeparator || !value.text || REMARK_TEXT.test(value.text)))
      return { kind: 'bare', whole };
    // Each spelling costs a reading of the whole text, so only the usual ones are looked for.
    if (lacksSeparator || !/^.(?:[a-z]+|[A-Z]+)$/.test(name.text)) return statement;
    const uses = usesByName.get(name.text) ?? usesOf(name.text, statements, namesIn);
    usesByName.set(name.text, uses);
    const arrow = separatorOf(statement);
    if (looksNumeric(value) && (arrow.text.includes('=') ? uses.inExpression : uses.lacksValue))
      return { kind: 'constant', whole, name, value };
    if (!uses.inWord) return statement;
    return { kind: 'arrow', whole, left: name, arrow, right: value, underActions: false, literal: false };
  });
}

function usesOf(name: string, statements: Statement[], namesIn: NameFinder): Uses {
  const asParameter = new RegExp(`[(,] *${name} *[,)]`);
  const hides = (each: Statement): boolean =>
    each.kind === 'arrow' && asParameter.test(each.left.text.split(':')[0]);
  const defines = (each: Statement): boolean =>
    (each.kind === 'constant' || (each.kind === 'setting' && separatorOf(each).text.includes('='))) &&
    each.name.text === name;
  return {
    inWord: statements.some((each) => hideParenthesised(wordOf(each)).replace(AFTER_WORD, '').includes(name)),
    inExpression: namesIn(statements).has(name),
    lacksValue: !statements.some(defines) && namesIn(statements.filter((each) => !hides(each))).has(name),
  };
}

function wordOf(statement: Statement): string {
  if (statement.kind === 'arrow') return statement.right.text;
  return statement.kind === 'setting' && statement.key === 'axiom' ? statement.value.text : '';
}

function separatorOf({ whole, name, value }: SettingStatement): Piece {
  return trimmed(whole, endOf(name) - whole.from, value.from - whole.from);
}
