// Other notations give meanings to much that the core would read as symbols. A text that keeps well
// clear of all that needs no importer, which the page then does not have to fetch.

import { hideParenthesised, type Piece } from '../text/piece.ts';
import type { Statement } from './statement.ts';

const NUMBER = /^-?\d+(?:\.\d+)?$/;
const WORD = /^(?![/*(])[\w+\-[\]|!&^\\/{}.%@()]*$/;
const FOREIGN_IN_WORD = /[a-z]{3}|\\[a-z\]]|^[\d.]/;
const PATTERN = /^[A-Z](?:\([\w, ]+\))?$/;
const ARITHMETIC = /^(?:(?!\/[/*]| #)[\w .,+\-*/^()<>=!&|])*$/;

function isWord({ text }: Piece): boolean {
  const top = hideParenthesised(text);
  return WORD.test(top) && !FOREIGN_IN_WORD.test(top) && !/[^ -~]|["'`$:;=>]| \/|\\[a-z]/.test(text);
}

/** To the importer a comma may end a rule, `=` or `=>` may be its arrow, and a last `-` part of that. */
function isCondition({ text }: Piece): boolean {
  const top = hideParenthesised(text);
  return (
    /^[a-z].*(?<=[\w)])$/.test(text) &&
    text.length < 80 &&
    ARITHMETIC.test(text) &&
    !/,|=>|(?<![<>=!])=(?!=)/.test(top)
  );
}

function isSure(statement: Statement): boolean {
  if (statement.kind === 'action') return false;
  if (statement.kind === 'constant')
    return NUMBER.test(statement.value.text) && /^[A-Za-z]\w*$/.test(statement.name.text);
  if (statement.kind === 'rule') {
    const { before, predecessor, after, condition, successor, weight } = statement;
    return (
      [before, predecessor, after].every((side) => !side || PATTERN.test(side.text)) &&
      // Without parameters, `A : some words` may be a line of a legend.
      (!condition || (predecessor.text.includes('(') && isCondition(condition))) &&
      (!weight || NUMBER.test(weight.text)) &&
      isWord(successor)
    );
  }
  const { key, value } = statement;
  if (key === 'axiom') return value.text !== '' && isWord(value);
  if (key === 'corners') return /^(?:round|sharp)$/.test(value.text);
  if (/^(?:name|colors|paint|background)$/.test(key)) return /^(?!.*define)[\w#][\w #-]*$/i.test(value.text);
  return /^(?:depth|angle|left|right|step|heading|seed|width|frames)$/.test(key) && NUMBER.test(value.text);
}

/** Whether the importer would leave every one of the core's statements as it is. */
export function areSurelyPlain(statements: Statement[]): boolean {
  // No other notation has this table, whose words may hold any punctuation.
  const ownTable = (each: Statement): boolean =>
    each.kind === 'setting' && each.key === 'commands' && each.value.text === 'cpfg';
  return statements.every(isSure) || statements.some(ownTable);
}
