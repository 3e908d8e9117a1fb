import { hideParenthesised } from '../../text/piece.ts';

/** The source of a pattern for arrows that can mean nothing else, as `=` and `:` can. */
export const ARROW = String.raw`(?:-{1,6}>|={1,4}>|-{0,2}[→⟶⇒⟹↦⟼➔➜➝➞➙➛➡⇾⇨⇢↣⭢⮕←⟵⇐]|::=|[-=]&gt;|&rarr;|\\(?:rightarrow|to)\b)`;

const FIRST_ARROW = new RegExp(ARROW, 'g');
const LONE_EQUALS = /(?<![<>=!])=(?!=)/g;
/** Houdini's `X:k>0=FX`. */
const CONDITION = /^: *[a-z][\w .+*/%-]*(?:[<>]=?|[=!]?=) *[\w.(-][^=[\]]*=/;
/** What stands between one symbol and its word only for want of a better arrow. */
const POOR_ARROW = /^([\p{L}\d] *)(?:>>?|<-+|~>|- >)(?= *[^ ]+$)/u;

function lastResort(text: string): [start: number, end: number] | null {
  const match = POOR_ARROW.exec(text);
  return match && [match[1].length, match[0].length];
}

export function isWeakArrow(arrow: string): boolean {
  return /^[:=,]{1,2}$/.test(arrow);
}

/** Where the arrow of a rule starts and ends. */
export function findArrow(phrase: string): [start: number, end: number] | null {
  const text = hideParenthesised(phrase);
  // The first character is always a symbol, which makes `-->+` and `: = F` rules.
  FIRST_ARROW.lastIndex = 1;
  const arrow = FIRST_ARROW.exec(text);
  const head = text.slice(0, arrow?.index);
  const equals = head.indexOf('=', 1);
  const colon = head.indexOf(':', 1);

  if (equals > 0 && (colon < 0 || equals < colon)) return [equals, equals + 1];
  if (colon > 0 && equals === colon + 1) return [colon, colon + 2];
  const hasParameters = head.lastIndexOf(')', colon) > 0;
  if (arrow) {
    const end = arrow.index + arrow[0].length;
    // In `x: F[->x]` the arrow is a turn and an applet command, and the colon starts no condition.
    const isInsideWord = arrow[0].endsWith('->') && text[arrow.index - 1] !== ' ' && text[end] !== ' ';
    const colonIsArrow = colon > 0 && isInsideWord && !hasParameters && !/[*=]/.test(head);
    return colonIsArrow ? [colon, colon + 1] : [arrow.index, end];
  }
  if (colon < 0) return lastResort(text);
  const afterCondition =
    hasParameters || CONDITION.test(text.slice(colon, colon + 200))
      ? [...text.matchAll(LONE_EQUALS)].at(-1)?.index
      : undefined;
  const start = afterCondition ?? colon;
  return [start, start + 1];
}
