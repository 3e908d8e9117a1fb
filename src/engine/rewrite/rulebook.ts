import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Expression, Pattern, Rule, Section, System } from '../../language/system.ts';
import { patternsOf } from '../../language/system-facts.ts';
import { type GrammarTraits, traitsOf } from '../traits.ts';
import { Calculator, type Group, ITSELF, type Routine } from './calculator.ts';
import { chanceAt, TOPIC } from './place.ts';
import { Sites } from './sites.ts';
import { Variants } from './variants.ts';

export const NO_RULE = -1;

/** Checks what a rule needs of the word around a module, and loads the rule's parameters. */
export interface Matcher {
  matches(rule: number): boolean;
}

/** The rules that may replace one kind of module, best first. */
export interface Candidates {
  id: number;
  rules: Int32Array;
  /** Running sums of the weights, where the choice is a plain lottery among all the rules. */
  odds: Float64Array | null;
}

const hasContext = (rule: Rule): boolean => rule.before.length + rule.after.length > 0;
const rankOf = (rule: Rule): number => rule.predecessor.length * 2 + Number(hasContext(rule));
export const kindOf = ({ symbol, arity }: Pattern): string => `${symbol}/${arity}`;

function parameterCount(rule: Rule): number {
  return patternsOf(rule).reduce((sum, pattern) => sum + pattern.arity, 0);
}

export function jitterOf({ turtle: { jitterDegrees } }: System): Expression {
  return {
    kind: 'chance',
    law: 'uniform',
    operands: [
      { kind: 'number', value: -jitterDegrees },
      { kind: 'number', value: jitterDegrees },
    ],
  };
}

/** The arguments of the modules that a rule makes, in the order in which `Sites` counts them. */
function argumentGroups(sites: Sites, rule: number): Group[] {
  const jitter = jitterOf(sites.system);
  const groups: Group[] = [];
  for (let site = sites.ruleStart[rule], child = 0; site < sites.ruleStart[rule + 1]; site++, child++) {
    const [{ args, jitters }, count] = [sites.modules[site], sites.jittersAt(site)];
    if (args.length > 0) groups.push({ expressions: args, child, topic: TOPIC.arguments });
    if (count > 0)
      groups.push({ expressions: jitters ?? new Array(count).fill(jitter), child, topic: TOPIC.jitter });
  }
  return groups;
}

/** A system's rules, compiled: which one applies to a module, and the arguments of what it makes. */
export class Rulebook {
  readonly sites: Sites;
  readonly traits: GrammarTraits;
  /** For each site, the rules that may replace its module. */
  readonly candidates: (Candidates | null)[];
  /** The current rule's parameters go at the start. */
  readonly parameters: Float64Array;
  readonly variants: Variants | null;
  private readonly rules: Rule[];
  private readonly ranks: Int32Array;
  private readonly calculator: Calculator;
  private readonly conditions: (Routine | null)[];
  private readonly weights: (Routine | null)[];
  private readonly successorArguments: Routine[];
  private readonly runningWeights: Float64Array;

  constructor(system: System) {
    const { rules } = system;
    const calculator = new Calculator(rules.reduce((most, rule) => Math.max(most, parameterCount(rule)), 0));
    this.sites = new Sites(system);
    this.rules = rules;
    this.ranks = Int32Array.from(rules, (rule) => (system.rewrite === 'first-fit' ? 0 : rankOf(rule)));
    this.traits = traitsOf(system);
    const compile = (expression: Expression | null, topic: number): Routine | null =>
      expression && calculator.compile([{ expressions: [expression], child: ITSELF, topic }]);
    this.conditions = rules.map(({ condition }, rule) => compile(condition, TOPIC.condition(rule)));
    this.weights = rules.map(({ weight }, rule) => compile(weight, TOPIC.weight(rule)));
    this.successorArguments = Array.from({ length: rules.length + 1 }, (_, rule) =>
      calculator.compile(argumentGroups(this.sites, rule)),
    );
    calculator.seal();
    this.calculator = calculator;
    this.parameters = calculator.registers;
    this.runningWeights = new Float64Array(rules.length);
    this.candidates = this.candidatesBySite(undefined);
    this.variants =
      system.variants === null
        ? null
        : new Variants(system.variants, this.sites, (site) => this.candidates[site] !== null);
  }

  /** Sorts rules that start with the same kind of module into the order in which they are tried. */
  rank(ruleIndices: number[], id: number): Candidates {
    const rules = Int32Array.from(ruleIndices).sort((a, b) => this.ranks[b] - this.ranks[a] || a - b);
    const odds = new Float64Array(rules.length);
    let total = 0;
    for (const [at, index] of rules.entries()) {
      const { weight, condition } = this.rules[index];
      if (
        weight?.kind !== 'number' ||
        weight.value <= 0 ||
        condition ||
        patternsOf(this.rules[index]).length > 1
      ) {
        return { id, rules, odds: null };
      }
      total += weight.value;
      odds[at] = total;
    }
    return { id, rules, odds };
  }

  /**
   * The rule for a module, or NO_RULE. Without a matcher, the module's arguments must already be
   * in `parameters`. Either way the chosen rule's parameters are there afterwards.
   */
  choose({ rules, odds }: Candidates, place: number, matcher: Matcher | null): number {
    if (odds !== null) {
      const draw = chanceAt(place) * odds[odds.length - 1];
      // Counting beats searching: the outcome is random, so a branch on it cannot be predicted.
      let at = 0;
      for (let i = 0; i < odds.length - 1; i++) at += Number(draw >= odds[i]);
      matcher?.matches(rules[at]);
      return rules[at];
    }
    for (let at = 0; at < rules.length; at++) {
      const rule = rules[at];
      if (!this.applies(rule, place, matcher)) continue;
      if (this.weights[rule] === null) return rule;
      const drawn = this.drawLots(rules, at, place, matcher);
      if (drawn !== NO_RULE) return drawn;
    }
    return NO_RULE;
  }

  /** Writes the arguments of all the modules that a rule makes at a place, and returns where they end. */
  writeArguments(rule: number, out: Float64Array, at: number, place: number): number {
    const routine = this.successorArguments[rule];
    const { results } = routine;
    const registers = this.parameters;
    this.calculator.run(routine, place);
    for (let i = 0; i < results.length; i++) {
      const value = registers[results[i]];
      if (!Number.isFinite(value)) throw this.notFinite(rule, i);
      out[at + i] = value;
    }
    return at + results.length;
  }

  private applies(rule: number, place: number, matcher: Matcher | null): boolean {
    if (matcher !== null && !matcher.matches(rule)) return false;
    const condition = this.conditions[rule];
    if (condition === null) return true;
    this.calculator.run(condition, place);
    const truth = this.parameters[condition.results[0]];
    if (!Number.isFinite(truth)) throw this.ruleError(rule, `its condition comes to ${truth}`);
    return truth !== 0;
  }

  private drawLots(rules: Int32Array, first: number, place: number, matcher: Matcher | null): number {
    const rank = this.ranks[rules[first]];
    let total = 0;
    let end = first;
    for (; end < rules.length && this.ranks[rules[end]] === rank; end++) {
      const routine = this.weights[rules[end]];
      if (routine !== null && this.applies(rules[end], place, matcher)) {
        this.calculator.run(routine, place);
        const weight = this.parameters[routine.results[0]];
        if (!(weight >= 0 && weight < Infinity)) {
          throw this.ruleError(
            rules[end],
            `its weight comes to ${weight}, and must be finite and not negative`,
          );
        }
        total += weight;
      }
      this.runningWeights[end] = total;
    }
    const draw = chanceAt(place) * total;
    for (let at = first; at < end; at++) {
      if (draw >= this.runningWeights[at]) continue;
      matcher?.matches(rules[at]);
      return rules[at];
    }
    return NO_RULE;
  }

  /** Among the rules of a section, or the ordinary ones. */
  candidatesBySite(section: Section | undefined): (Candidates | null)[] {
    const rulesByKind = new Map<string, number[]>();
    this.rules.forEach((rule, index) => {
      if (rule.section !== section) return;
      const kind = kindOf(rule.predecessor[0]);
      const siblings = rulesByKind.get(kind);
      if (siblings) siblings.push(index);
      else rulesByKind.set(kind, [index]);
    });
    const byKind = new Map([...rulesByKind].map(([kind, rules], id) => [kind, this.rank(rules, id)]));
    return this.sites.modules.map(
      ({ symbol, args }) => byKind.get(kindOf({ symbol, arity: args.length })) ?? null,
    );
  }

  private notFinite(rule: number, argument: number): DiagnosticError {
    const { argumentsBefore, ruleStart } = this.sites;
    const value = this.parameters[this.successorArguments[rule].results[argument]];
    let site = ruleStart[rule];
    while (argumentsBefore[site + 1] - argumentsBefore[ruleStart[rule]] <= argument) site++;
    return this.sites.errorAt(
      site,
      (symbol, origin) =>
        `${origin} gives ${symbol} the argument ${value}, which is not a finite number; ` +
        'look for a division by zero, the root of a negative number or runaway growth',
    );
  }

  private ruleError(rule: number, cause: string): DiagnosticError {
    return new DiagnosticError(this.rules[rule].at, `in the rule \`${this.rules[rule].text}\`, ${cause}`);
  }
}
