import type { Command, Heading, SymbolDefinition } from '../language/system.ts';
import { type Grammar, isContextFree, isStochastic } from '../language/system-facts.ts';

/** What a grammar may do at some depth, as far as its axiom and rules tell without being run. */
export interface GrammarTraits {
  /** False when a module's fate depends on its neighbours, so that generations must be kept whole. */
  contextFree: boolean;
  /** Whether the seed matters: to the choice of rules, to numbers or to turns. */
  stochastic: boolean;
  parametric: boolean;
  /** Whether a rule has a condition, which can end growth at any depth. */
  conditional: boolean;
  /** Whether the turtle can travel without drawing, other than back to a bracket. */
  liftsPen: boolean;
  /** Whether every segment starts where the one before ended. */
  connected: boolean;
  /** Whether no command changes the width. */
  evenWidth: boolean;
  /** Whether a command gives a width in CSS pixels. */
  setsWidths: boolean;
  /** Whether a line can be wider than the `width` setting makes it. */
  widens: boolean;
  /** Which of the turtle's headings have to be followed. At least one has. */
  headings: Record<Heading, boolean>;
}

type Meaning = SymbolDefinition['withArgument'];

const known = new WeakMap<Grammar, GrammarTraits>();

export function traitsOf(grammar: Grammar): GrammarTraits {
  const traits = known.get(grammar) ?? workOut(grammar);
  known.set(grammar, traits);
  return traits;
}

function workOut(grammar: Grammar): GrammarTraits {
  const { rules } = grammar;
  const { commands, meanings } = whatTheTurtleMeets(grammar);
  const has = (op: Command['op']): boolean => commands.some((command) => command.op === op);
  const steps = commands.filter((command) => command.op === 'step');
  const parametric = meanings.size > 0;
  const liftsPen = has('pen') || meanings.has('move') || steps.some(({ draws }) => !draws);
  const setsWidths = has('setWidth') || meanings.has('width');
  const free = steps.some(({ heading }) => heading === 'free');
  return {
    contextFree: isContextFree(grammar),
    stochastic: isStochastic(grammar),
    parametric,
    conditional: rules.some(({ condition }) => condition !== null),
    liftsPen,
    connected: !liftsPen && !has('pop'),
    evenWidth: !setsWidths && !has('scaleWidth'),
    setsWidths,
    widens: setsWidths || commands.some((each) => each.op === 'scaleWidth' && Math.abs(each.factor) > 1),
    headings: { free, grid: !free || parametric || steps.some(({ heading }) => heading === 'grid') },
  };
}

/** An argument that means something takes the place of its symbol's commands. */
function whatTheTurtleMeets({ symbols, axiom, rules }: Grammar): {
  commands: Command[];
  meanings: Set<Meaning>;
} {
  const obeyed = new Set<SymbolDefinition>();
  const meanings = new Set<Meaning>();
  for (const word of [axiom, ...rules.map(({ successor }) => successor)]) {
    for (const { symbol, args } of word) {
      const { withArgument } = symbols[symbol];
      if (args.length > 0) meanings.add(withArgument);
      if (args.length === 0 || !withArgument) obeyed.add(symbols[symbol]);
    }
  }
  return { commands: [...obeyed].flatMap(({ commands }) => commands), meanings };
}
