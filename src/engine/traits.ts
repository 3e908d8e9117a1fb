import { commandsOf } from '../language/commands.ts';
import type { Command, Op } from '../language/system.ts';
import { type Grammar, isContextFree, isStochastic, usedRulesOf } from '../language/system-facts.ts';

/** What a grammar may do at some depth, as far as its axiom and rules tell without being run. */
export interface GrammarTraits {
  /** False when a module's fate depends on its neighbours, so that generations must be kept whole. */
  contextFree: boolean;
  /** Whether the seed matters: to the choice of rules, to numbers or to turns. */
  stochastic: boolean;
  parametric: boolean;
  /** Whether a rule has a condition, which can end growth at any depth. */
  conditional: boolean;
  /** All that the turtle may be told to do. */
  commands: Command[];
  ops: Set<Op>;
  /** Whether the turtle can travel without drawing, other than back to a bracket. */
  liftsPen: boolean;
  /** Whether every segment starts where the one before ended. */
  connected: boolean;
  /** Whether no command changes the width. */
  evenWidth: boolean;
  /** Whether a command multiplies the width by more than 1, and by less. */
  thickens: boolean;
  thins: boolean;
}

const known = new WeakMap<Grammar, GrammarTraits>();

export function traitsOf(grammar: Grammar): GrammarTraits {
  const traits = known.get(grammar) ?? workOut(grammar);
  known.set(grammar, traits);
  return traits;
}

function workOut(grammar: Grammar): GrammarTraits {
  const rules = usedRulesOf(grammar);
  const lists = new Set<Command[]>();
  let parametric = false;
  for (const word of [grammar.axiom, ...rules.map(({ successor }) => successor)]) {
    for (const module of word) {
      lists.add(commandsOf(module, grammar.symbols));
      parametric ||= module.args.length > 0;
    }
  }
  const commands = [...lists].flat();
  const ops = new Set(commands.map(({ op }) => op));
  const factors = commands.filter(({ op }) => op === 'scaleWidth').map(({ amount }) => Math.abs(amount));
  const liftsPen = ops.has('pen') || ops.has('move');
  return {
    contextFree: isContextFree(grammar),
    stochastic: isStochastic(grammar),
    parametric,
    conditional: rules.some(({ condition }) => condition !== null),
    commands,
    ops,
    liftsPen,
    connected: !liftsPen && !ops.has('pop'),
    evenWidth: !ops.has('setWidth') && !ops.has('scaleWidth'),
    thickens: factors.some((factor) => factor > 1),
    thins: factors.some((factor) => factor < 1),
  };
}
