import { commandsOf, leavesMark } from '../../language/commands.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import type { Command, Module, System } from '../../language/system.ts';
import { jitterCountOf } from '../../language/system-facts.ts';
import { LIMITS } from '../../limits.ts';

/**
 * Numbers every module of every successor, and then of the axiom. Words hold these numbers in place of
 * symbols, so a part of a successor is a range, and any module can be traced to the rule that made it.
 */
export class Sites {
  readonly system: System;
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

  constructor(system: System) {
    const words = [...system.rules.map((rule) => (rule.isUnused ? [] : rule.successor)), system.axiom];
    this.system = system;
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
