import { endOf, hideParenthesised, type Piece, trimmed } from '../text/piece.ts';
import { REMARK_TEXT } from './heads.ts';
import { isUnreserved } from './keys.ts';
import { looksNumeric } from './quantity.ts';
import type { SettingStatement, Statement } from './statement.ts';

/**
 * Turns a line such as `jitter = 5` back into a constant, a rule or a title, if the rest of the text has that
 * use for the name. `names` are those that stand in expressions.
 */
export function yieldUnreservedKeys(statements: Statement[], names: Set<string>): Statement[] {
  const uses = new Map<string, Uses>();
  return statements.map((statement, index) => {
    if (statement.kind !== 'setting' || !isUnreserved(statement.key)) return statement;
    const { whole, name, value, lacksSeparator } = statement;
    if (index === 0 && (lacksSeparator || !value.text || REMARK_TEXT.test(value.text)))
      return { kind: 'bare', whole };
    if (lacksSeparator) return statement;
    const { inWord, declared } = uses.get(name.text) ?? usesOf(name.text, statements);
    uses.set(name.text, { inWord, declared });
    const arrow = separatorOf(statement);
    if (inWord)
      return { kind: 'arrow', whole, left: name, arrow, right: value, underActions: false, literal: false };
    const isConstant = names.has(name.text) && looksNumeric(value) && (arrow.text.includes('=') || !declared);
    return isConstant ? { kind: 'constant', whole, name, value } : statement;
  });
}

interface Uses {
  inWord: boolean;
  /** As a parameter, or as a constant with `define` or `=`. That leaves the form with a colon to the setting. */
  declared: boolean;
}

function usesOf(name: string, statements: Statement[]): Uses {
  const uses = { inWord: false, declared: false };
  const asParameter = new RegExp(`[(,] *${name} *[,)]`);
  const isInWord = (word: string): boolean => hideParenthesised(word).includes(name);
  for (const statement of statements) {
    if (statement.kind === 'constant') uses.declared ||= statement.name.text === name;
    else if (statement.kind === 'arrow') {
      uses.declared ||= asParameter.test(statement.left.text.split(':')[0]);
      // What follows a space may be an action's number or a weight.
      uses.inWord ||= isInWord(statement.right.text.split(/[ :]/)[0]);
    } else if (statement.kind === 'setting') {
      uses.declared ||= statement.name.text === name && separatorOf(statement).text.includes('=');
      uses.inWord ||= statement.key === 'axiom' && isInWord(statement.value.text);
    }
  }
  return uses;
}

function separatorOf({ whole, name, value }: SettingStatement): Piece {
  return trimmed(whole, endOf(name) - whole.from, value.from - whole.from);
}
