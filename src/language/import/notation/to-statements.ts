import { groupBy } from '../../../group-by.ts';
import { only, type RuleParts, type Statement } from '../../core/statement.ts';
import { bareQuantity } from '../../core/values/quantity.ts';
import { emptyAt, hideParenthesised, matchesIn } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { asAction } from './actions.ts';
import { isUnreserved, keyNamed } from './keys.ts';
import type { ArrowPhrase, Phrase, SettingPhrase } from './phrase.ts';
import { splitRule, takeParenthesisedWeights } from './rule-parts.ts';
import { plainValue, withoutExplanation } from './values.ts';

const EMPTY_WORD = /^(?:[ελϵ∅]|nil|null|NULL|\((?:empty(?: string| word)?|nothing|none|blank)\)|<empty>)$/;

/** Says in the core's terms what each phrase means. */
export function toStatements(phrases: Phrase[], report: Report): Statement[] {
  const settings = only('setting', phrases);
  const table = settings.findLast(({ key }) => key === 'commands')?.value.text ?? '';
  const literal = /^fractint$/i.test(table);
  const constants = new Set(['i', 'pi', ...only('constant', phrases).map(({ name }) => name.text)]);
  const isConstant = (name: string): boolean => constants.has(name);
  const symbols = symbolsWithMeaning(phrases, table);
  const lefts = new Map<RuleParts, string>();

  const readArrow = (phrase: ArrowPhrase): Statement => {
    const isSymbol = (symbol: string): boolean =>
      literal || (symbols.has(symbol) && symbol !== phrase.left.text);
    const action = asAction(phrase, isConstant, isSymbol, report);
    if (action) return action;
    const isName = (name: string): boolean => isConstant(name) || phrase.left.text.includes(name);
    const right =
      phrase.literal || EMPTY_WORD.test(phrase.right.text)
        ? phrase.right
        : withoutExplanation(phrase.right, isName, report);
    const rule = splitRule({ ...phrase, right }, /applet|fractint/i.test(table), report);
    if (!phrase.literal) lefts.set(rule, phrase.section + phrase.left.text);
    return rule;
  };
  const statements = phrases.flatMap((phrase): Statement | [] => {
    if (phrase.kind === 'arrow') return report.attempt(() => readArrow(phrase)) ?? [];
    if (phrase.kind === 'constant') return { ...phrase, value: bareQuantity(phrase.value) };
    if (phrase.kind !== 'setting') return [];
    const value = plainValue(phrase, literal, report);
    const isWord = phrase.key === 'axiom' && !literal;
    return { ...phrase, value: isWord ? withoutExplanation(value, isConstant, report) : value };
  });

  const rules = [...lefts.keys()];
  for (const alternatives of groupBy(rules, (rule) => lefts.get(rule) ?? ''))
    takeParenthesisedWeights(alternatives, report);
  eraseEmptyWords(rules);
  refuseKeysAsModules(settings, report);
  queryFractintAngle(settings, report);
  noteSecondSystem(statements, report);
  return statements;
}

/** The letters and digits that have a rule, an action or a pen. A name such as `Leaf` stays whole. */
function symbolsWithMeaning(phrases: Phrase[], table: string): Set<string> {
  const lists = phrases.map((phrase) => {
    if (phrase.kind === 'arrow') return hideParenthesised(phrase.left.text).split(':')[0];
    return phrase.kind === 'setting' && /^(?:draw|move)$/.test(phrase.key) ? phrase.value.text : '';
  });
  if (/applet/i.test(table)) lists.push('CDE');
  return new Set(lists.join(' ').match(/[A-Z][a-z]+|[A-Za-z\d]/g));
}

function eraseEmptyWords(rules: RuleParts[]): void {
  const rewritten = new Set(rules.map(({ predecessor }) => predecessor.text[0]));
  for (const rule of rules) {
    const { text, from } = rule.successor;
    const isEmpty =
      EMPTY_WORD.test(text) && (text[0] === '(' || ![...text].some((each) => rewritten.has(each)));
    if (isEmpty) rule.successor = emptyAt(from);
  }
}

/** The core refuses two different axioms, but many systems start from the same `F`. */
function noteSecondSystem(statements: Statement[], report: Report): void {
  const [first, second] = only('setting', statements).filter(({ key }) => key === 'axiom');
  if (!second || first.value.text !== second.value.text) return;
  const areAbove = only('rule', statements).map(({ whole }) => whole.from < second.whole.from);
  if (!areAbove.includes(true) || !areAbove.includes(false)) return;
  report.note(
    second.whole,
    'A second system seems to start here, and its rules are mixed with those above. Remove one of the two.',
  );
}

/** Its rule would be read as that setting. */
function refuseKeysAsModules(settings: SettingPhrase[], report: Report): void {
  const lists = settings.filter(({ key }) => key === 'modules');
  for (const name of lists.flatMap(({ value }) => [...matchesIn(value, /[^\s,]{2,}/g)])) {
    const key = keyNamed(name.text);
    if (key && !isUnreserved(key))
      report.error(name, `${quote(name.text)} is the name of a setting. Call the module something else.`);
  }
}

/** Fractint's `Angle 6` is 60°, and its lines are often copied without the braces that would show it. */
function queryFractintAngle(settings: SettingPhrase[], report: Report): void {
  const [angle, axiom] = ['angle', 'axiom'].map((wanted) => settings.findLast(({ key }) => key === wanted));
  if (!angle?.lacksSeparator || !axiom?.lacksSeparator || !/^axiom$/i.test(axiom.name.text)) return;
  const divisions = Number(angle.value.text);
  if (!Number.isInteger(divisions) || divisions < 3 || divisions > 50) return;
  const message = `In Fractint ${quote(angle.whole.text)} means a turn of 360/${divisions} degrees. Write \`angle: 360/${divisions}\` for that, or \`angle: ${divisions}\` for ${divisions}°. A whole entry, with its name and braces, is read as it is.`;
  // Hardly any figure turns by so few degrees, while 20° and 30° are common.
  report[divisions <= 12 ? 'error' : 'note'](
    angle.whole,
    message,
    report.replace(angle.whole, `angle: 360/${divisions}`),
  );
}
