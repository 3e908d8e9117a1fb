import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Expression, Pattern, Rule, System } from '../../language/system.ts';
import { patternsOf } from '../../language/system-facts.ts';
import { type GrammarTraits, traitsOf } from '../traits.ts';
import { Calculator, type Group, type Routine } from './calculator.ts';
import { chanceAt, TOPIC } from './node-hash.ts';
import { GROWTH_PHASES, Passes, Phase, phaseOfRule } from './passes.ts';
import { Sites } from './sites.ts';
import { Variants } from './variants.ts';

export const NO_RULE = -1;

/** Checks what a rule needs of the word around a module, and loads the rule's parameters. */
export interface Matcher {
  matches(rule: number): boolean;
}

/** The rules that may replace one kind of module in one phase, best first. */
export interface Candidates {
  rules: Int32Array;
  /** Running sums of the weights, where the choice is a plain weighted draw among all the rules. */
  odds: Float64Array | null;
}

/** A symbol with a number of arguments, for which there are rules. */
export interface ModuleKind {
  id: number;
  rules: number[];
  /** Those in which it has rules. */
  phases: number;
  /** Indexed by phase. */
  candidates: Candidates[];
  /** How many of a module's arguments, the hidden ones included, its rules can read. */
  parameterCount: number;
}

const hasContext = (rule: Rule): boolean => rule.before.length + rule.after.length > 0;
const rankOf = (rule: Rule): number => rule.predecessor.length * 2 + Number(hasContext(rule));
const kindOf = ({ symbol, arity }: Pattern): string => `${symbol}/${arity}`;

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
    const path = [{ index: child }];
    if (args.length > 0) groups.push({ expressions: args, path, topic: TOPIC.arguments });
    if (count > 0)
      groups.push({ expressions: jitters ?? new Array(count).fill(jitter), path, topic: TOPIC.jitter });
  }
  return groups;
}

/** A system's rules, compiled: which one applies to a module, and the arguments of what it makes. */
export class Rulebook {
  readonly sites: Sites;
  readonly traits: GrammarTraits;
  readonly passes: Passes;
  /** For each site, null if no rule replaces its module. */
  readonly kinds: (ModuleKind | null)[];
  /** The current rule's parameters go at the start. */
  readonly parameters: Float64Array;
  readonly variants: Variants | null;
  /** What the successor of the rule that `ruleFor` last found has left. */
  passesLeft = 0;
  private readonly rules: Rule[];
  private readonly ranks: Int32Array;
  private readonly calculator: Calculator;
  private readonly conditions: (Routine | null)[];
  private readonly weights: (Routine | null)[];
  private readonly successorArguments: Routine[];
  private readonly runningWeights: Float64Array;

  constructor(system: System) {
    const { rules } = system;
    this.sites = new Sites(system);
    this.rules = rules;
    this.ranks = Int32Array.from(rules, (rule) => (system.rewrite === 'first-fit' ? 0 : rankOf(rule)));
    this.traits = traitsOf(system);
    this.passes = new Passes(system);
    this.kinds = this.kindsBySite();
    // Rules for drawing alone leave the classes of the growing plant as they are.
    const hasClass = (site: number, rule: number): boolean =>
      ((this.kinds[site]?.phases ?? 0) &
        (rules[rule]?.section === 'interpretation' ? Phase.Interpretation : GROWTH_PHASES)) >
      0;
    this.variants = system.variants === null ? null : new Variants(system.variants, this.sites, hasClass);
    const counts = [...rules.map(parameterCount), ...this.kinds.map((kind) => kind?.parameterCount ?? 0)];
    const calculator = new Calculator(
      counts.reduce((most, count) => Math.max(most, count), 0),
      this.variants,
    );
    const compile = (expression: Expression | null, topic: number): Routine | null =>
      expression && calculator.compile([{ expressions: [expression], path: [], topic }]);
    this.conditions = rules.map(({ condition }, rule) => compile(condition, TOPIC.condition(rule)));
    this.weights = rules.map(({ weight }, rule) => compile(weight, TOPIC.weight(rule)));
    this.successorArguments = Array.from({ length: rules.length + 1 }, (_, rule) =>
      calculator.compile(argumentGroups(this.sites, rule)),
    );
    calculator.seal();
    this.calculator = calculator;
    this.parameters = calculator.registers;
    this.runningWeights = new Float64Array(rules.length);
  }

  /**
   * The next rule that replaces a module of a context-free system, or NO_RULE if it is drawn as it is. Its arguments
   * must be in `parameters`. Rules that have refused a module always will, so each phase is tried once.
   */
  ruleFor(kind: ModuleKind, passesLeft: number, hash: number, lineage: number, passes = this.passes): number {
    this.calculator.lineage = lineage;
    for (
      let { phases } = kind, pass = passes.firstIn(phases, passesLeft);
      pass > 0;
      pass = passes.firstIn(phases, pass)
    ) {
      const phase = passes.phaseOf(pass);
      const rule = this.choose(kind.candidates[phase], hash, null);
      this.passesLeft = pass - 1;
      if (rule !== NO_RULE) return rule;
      phases &= ~phase;
    }
    return NO_RULE;
  }

  /** Sorts rules that start with the same kind of module into the order in which they are tried. */
  rank(ruleIndices: number[]): Candidates {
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
        return { rules, odds: null };
      }
      total += weight.value;
      odds[at] = total;
    }
    return { rules, odds };
  }

  /**
   * The rule for a module, or NO_RULE. Without a matcher, the module's arguments must already be
   * in `parameters`. Either way the chosen rule's parameters are there afterwards.
   */
  choose({ rules, odds }: Candidates, hash: number, matcher: Matcher | null): number {
    if (odds !== null) {
      const draw = chanceAt(hash) * odds[odds.length - 1];
      // Counting beats searching: the outcome is random, so a branch on it cannot be predicted.
      let at = 0;
      for (let i = 0; i < odds.length - 1; i++) at += Number(draw >= odds[i]);
      matcher?.matches(rules[at]);
      return rules[at];
    }
    for (let at = 0; at < rules.length; at++) {
      const rule = rules[at];
      if (!this.applies(rule, hash, matcher)) continue;
      if (this.weights[rule] === null) return rule;
      const drawn = this.chooseByWeight(rules, at, hash, matcher);
      if (drawn !== NO_RULE) return drawn;
    }
    return NO_RULE;
  }

  /** Writes the arguments of all the modules that a rule makes for a node hash, and returns where they end. */
  writeArguments(rule: number, out: Float64Array, at: number, hash: number): number {
    const routine = this.successorArguments[rule];
    const { results } = routine;
    const registers = this.parameters;
    this.calculator.run(routine, hash);
    for (let i = 0; i < results.length; i++) {
      const value = registers[results[i]];
      if (!Number.isFinite(value)) throw this.notFinite(rule, i);
      out[at + i] = value;
    }
    return at + results.length;
  }

  private applies(rule: number, hash: number, matcher: Matcher | null): boolean {
    if (matcher !== null && !matcher.matches(rule)) return false;
    const condition = this.conditions[rule];
    if (condition === null) return true;
    this.calculator.run(condition, hash);
    const truth = this.parameters[condition.results[0]];
    if (!Number.isFinite(truth)) throw this.ruleError(rule, `its condition comes to ${truth}`);
    return truth !== 0;
  }

  private chooseByWeight(rules: Int32Array, first: number, hash: number, matcher: Matcher | null): number {
    const rank = this.ranks[rules[first]];
    let total = 0;
    let end = first;
    for (; end < rules.length && this.ranks[rules[end]] === rank; end++) {
      const routine = this.weights[rules[end]];
      if (routine !== null && this.applies(rules[end], hash, matcher)) {
        this.calculator.run(routine, hash);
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
    const draw = chanceAt(hash) * total;
    for (let at = first; at < end; at++) {
      if (draw >= this.runningWeights[at]) continue;
      matcher?.matches(rules[at]);
      return rules[at];
    }
    return NO_RULE;
  }

  private kindsBySite(): (ModuleKind | null)[] {
    const { rules, sites } = this;
    const kinds = new Map<string, ModuleKind>();
    rules.forEach((rule, index) => {
      if (rule.isUnused) return;
      const [pattern] = rule.predecessor;
      const kind = kinds.get(kindOf(pattern)) ?? {
        id: kinds.size,
        rules: [],
        phases: 0,
        candidates: [],
        parameterCount: pattern.arity,
      };
      kind.rules.push(index);
      kind.phases |= phaseOfRule(rule);
      kinds.set(kindOf(pattern), kind);
    });
    for (const kind of kinds.values())
      for (const phase of [Phase.Ordinary, Phase.Decomposition, Phase.Interpretation])
        if (kind.phases & phase)
          kind.candidates[phase] = this.rank(kind.rules.filter((rule) => phaseOfRule(rules[rule]) === phase));
    const readsJitter = rules.some((rule) => rule.readsJitter);
    return sites.modules.map(({ symbol, args }, site) => {
      const kind = kinds.get(kindOf({ symbol, arity: args.length })) ?? null;
      if (kind && readsJitter) kind.parameterCount = sites.argumentsAt(site);
      return kind;
    });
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
