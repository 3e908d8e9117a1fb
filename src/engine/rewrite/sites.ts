import { commandsOf, leavesMark } from '../../language/commands.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Command, Module, Op, System } from '../../language/system.ts';
import { jitterCountOf } from '../../language/system-facts.ts';
import { LIMITS } from '../../limits.ts';

const FAULTS: Partial<Record<Op, string>> = {
  push: `leaves more than ${LIMITS.bracketNesting} brackets open at once; close it with a \`]\``,
  pop: 'has nothing to restore; remove it, or add a `[` before it',
  openPolygon: `leaves more than ${LIMITS.bracketNesting} polygons open at once; close it with a \`}\``,
  corner: `gives a polygon more than ${LIMITS.polygonCorners} corners; close it with a \`}\``,
  closePolygon: 'has no polygon to close; remove it, or add a `{` before it',
};

/**
 * Numbers every module of every successor, and then of the axiom. Words hold these numbers in place of
 * symbols, so a part of a successor is a range, and any module can be traced to the rule that made it.
 */
export class Sites {
  readonly modules: Module[];
  /** What the turtle does at each site. Sites without arguments share the lists of their symbols. */
  readonly commands: Command[][];
  /** The axiom counts as the rule after the last. */
  readonly axiom: number;
  /** Rule r owns the sites from `ruleStart[r]` up to `ruleStart[r + 1]`. */
  readonly ruleStart: Int32Array;
  readonly symbol: Int32Array;
  readonly arity: Int32Array;
  /**
   * Running totals over all the sites before each one. Under `jitter`, a module's own arguments are
   * followed by a hidden one for each of its turns, in degrees, which `arity` does not count.
   */
  readonly argumentsBefore: Int32Array;
  readonly stepsBefore: Int32Array;
  readonly hasArguments: boolean;

  constructor(readonly system: System) {
    const words = [...system.rules.map((rule) => (rule.isUnused ? [] : rule.successor)), system.axiom];
    this.modules = words.flat();
    this.commands = this.modules.map((module) => commandsOf(module, system.symbols));
    this.axiom = system.rules.length;
    this.ruleStart = new Int32Array(words.length + 1);
    words.forEach((word, rule) => {
      this.ruleStart[rule + 1] = this.ruleStart[rule] + word.length;
    });
    this.symbol = Int32Array.from(this.modules, (module) => module.symbol);
    this.arity = Int32Array.from(this.modules, (module) => module.args.length);
    this.argumentsBefore = new Int32Array(this.modules.length + 1);
    this.stepsBefore = new Int32Array(this.modules.length + 1);
    const stepsOf = new Map<Command[], number>();
    this.modules.forEach((module, site) => {
      const commands = this.commands[site];
      // A long action counts for more than it draws, so that batches of such actions stay quick too.
      const steps = stepsOf.get(commands) ?? commands.filter(leavesMark).length + (commands.length >> 3);
      if (commands.length > 1) stepsOf.set(commands, steps);
      this.argumentsBefore[site + 1] =
        this.argumentsBefore[site] + module.args.length + jitterCountOf(module, system);
      this.stepsBefore[site + 1] = this.stepsBefore[site] + steps;
      if (this.argumentsBefore[site + 1] > LIMITS.turtleCommands) throw this.tooManyCommands(site);
    });
    this.hasArguments = this.argumentsBefore[this.modules.length] > 0;
  }

  /** With the hidden ones. */
  argumentsAt(site: number): number {
    return this.argumentsBefore[site + 1] - this.argumentsBefore[site];
  }

  jittersAt(site: number): number {
    return this.argumentsAt(site) - this.arity[site];
  }

  stepsAt(site: number): number {
    return this.stepsBefore[site + 1] - this.stepsBefore[site];
  }

  ruleOf(site: number): number {
    return this.ruleStart.findLastIndex((start) => start <= site);
  }

  /** How a run of sites changes the number of open brackets: at its lowest, and in the end. */
  nestingOver(firstSite: number, endSite = firstSite + 1): { lowest: number; last: number } {
    let lowest = 0;
    let last = 0;
    for (let site = firstSite; site < endSite; site++) {
      for (const { op } of this.commands[site]) {
        last += Number(op === 'push') - Number(op === 'pop');
        lowest = Math.min(lowest, last);
      }
    }
    return { lowest, last };
  }

  /** Why a turtle could not obey a command. A `]` that its own rule pairs is not the one to blame. */
  faultAt(site: number, op: Op): DiagnosticError {
    const dips = (rule: number): boolean =>
      this.nestingOver(this.ruleStart[rule], this.ruleStart[rule + 1]).lowest < 0;
    const culprit =
      op === 'pop' && !dips(this.ruleOf(site)) && this.system.rules.find((_, rule) => dips(rule));
    const fault = culprit
      ? `has nothing to restore; its \`[\` was probably closed by the rule \`${culprit.text}\` on line ${culprit.at.line}`
      : FAULTS[op];
    return this.errorAt(site, (symbol, origin) => `the ${symbol} in ${origin} ${fault}`);
  }

  tooManyCommands(site: number): DiagnosticError {
    return this.errorAt(
      site,
      (_, origin) => `with ${origin}, the rules hold over ${LIMITS.turtleCommands} turtle commands`,
    );
  }

  /** An error at a site; `describe` gets the symbol and the name of the rule that made it. */
  errorAt(site: number, describe: (symbol: string, origin: string) => string): DiagnosticError {
    const rule = this.ruleOf(site);
    const origin = rule === this.axiom ? 'the axiom' : `the rule \`${this.system.rules[rule].text}\``;
    const { symbol, at } = this.modules[site];
    return new DiagnosticError(at, describe(`\`${this.system.symbols[symbol].text}\``, origin));
  }
}
