import { groupBy } from '../../../group-by.ts';
import type { Expression, Pattern, Rule } from '../../system.ts';
import { emptyAt, endOf, type Piece, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { RuleParts } from '../statement.ts';
import { constant, parseExpression, type Scope, withDecimalPoint } from '../values/expression.ts';
import type { Words } from './words.ts';

export interface ReadRule {
  rule: Rule;
  parts: RuleParts;
}

function spell(patterns: Pattern[]): string {
  return patterns.map(({ symbol, arity }) => `${symbol}/${arity}`).join();
}

function leftSideOf({ rule, parts }: ReadRule): string {
  const condition = parts.condition?.text.replaceAll(' ', '') ?? '';
  return `${rule.section} ${spell(rule.before)}<${spell(rule.predecessor)}>${spell(rule.after)}:${condition}`;
}

function readWeight(piece: Piece, scope: Scope, parameters: Map<string, number>): Expression {
  const isPercent = piece.text.endsWith('%');
  const number = isPercent ? trimmed(piece, 0, piece.text.length - 1) : piece;
  const weight = parseExpression(withDecimalPoint(number), scope, parameters);
  if (weight.kind !== 'number') return weight;
  if (weight.value < 0) throw scope.report.fault(piece, `A weight must be 0 or more, not ${weight.value}.`);
  return isPercent ? constant(weight.value / 100) : weight;
}

function readRule(parts: RuleParts, words: Words, scope: Scope): ReadRule {
  const { report } = scope;
  const { whole, successor, condition, weight, section } = parts;
  const parameters = new Map<string, number>();
  const [before, predecessor, after] = [parts.before, parts.predecessor, parts.after].map((side) =>
    side ? words.readPatterns(side, parameters) : [],
  );
  const rule: Rule = {
    before,
    predecessor,
    after,
    condition: (condition && report.attempt(() => parseExpression(condition, scope, parameters))) ?? null,
    successor: report.attempt(() => words.readWord(successor, parameters)) ?? [],
    weight: weight && (report.attempt(() => readWeight(weight, scope, parameters)) ?? constant(1)),
    ...(section && { section }),
    at: report.source.range(whole),
    text: report.source.asTyped(whole),
  };
  return { rule, parts };
}

/** Gives weights to those of one left side's alternatives that have none. */
function weighAlternatives(alternatives: ReadRule[], report: Report): void {
  const unweighted = alternatives.filter(({ rule }) => !rule.weight);
  if (alternatives.length === 1 && unweighted.length === 1) return;
  const { predecessor, weight: firstWeight } = alternatives[0].parts;
  const name = quote(predecessor.text);
  if (unweighted.length === alternatives.length) {
    for (const { rule } of alternatives) rule.weight = constant(1);
    const message = `The ${alternatives.length} rules for ${name} are equally likely. To change the odds, end each with a weight such as \`: 0.3\`.`;
    report.note(alternatives[1].parts.whole, message);
    return;
  }
  // A weight that depends on a parameter or on chance makes the total unknown, which NaN stands for.
  let total = 0;
  for (const { rule } of alternatives) {
    if (rule.weight) total += rule.weight.kind === 'number' ? rule.weight.value : Number.NaN;
  }
  if (unweighted.length > 0) {
    const share = (1 - total) / unweighted.length;
    for (const { rule, parts } of unweighted) {
      const { whole } = parts;
      rule.weight = constant(share);
      if (share > 1e-9)
        report.note(
          whole,
          `This rule has no weight, so it gets ${+share.toFixed(4)}, from what the others leave of 1.`,
        );
      else {
        const fix = report.replace(emptyAt(endOf(parts.successor)), ' : 1', 'Add a weight of 1');
        report.error(whole, `Other rules for ${name} have weights, so this one needs a weight too.`, fix);
      }
    }
  } else if (total === 0 && firstWeight && !alternatives[0].rule.condition) {
    report.error(firstWeight, `The weights of the rules for ${name} are all 0. Make one larger.`);
  }
}

/** Weights are relative, so one that has no rival does nothing, which surprises those who read it as a chance. */
function noteLoneWeights(rules: ReadRule[], report: Report): void {
  const weighted = rules.filter(({ rule }) => rule.weight);
  for (const [{ parts }, rival] of groupBy(weighted, ({ rule }) => rule.section + spell(rule.predecessor))) {
    if (rival || !parts.weight) continue;
    const { text } = parts.predecessor;
    report.note(
      parts.weight,
      `Weights are relative, so a rule with no alternative always applies. Add one such as ${quote(`${text} -> ${text} : 0.5`)}.`,
    );
  }
}

/** With `firstFits`, rules without weights are no alternatives: the later ones never get their turn. */
export function readRules(
  statements: RuleParts[],
  firstFits: boolean,
  words: Words,
  scope: Scope,
): ReadRule[] {
  const { report } = scope;
  const rules = statements.flatMap((parts) => report.attempt(() => readRule(parts, words, scope)) ?? []);
  for (const alternatives of groupBy(rules, leftSideOf)) {
    if (!firstFits || alternatives.some(({ rule }) => rule.weight)) weighAlternatives(alternatives, report);
  }
  if (!report.hasErrors) noteLoneWeights(rules, report);
  return rules;
}
