import { isSpot, isStep } from '../../language/commands.ts';
import type { Command, Expression } from '../../language/system.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import { type Interval, intervalAround, intervalOf, isWithin } from './intervals.ts';

/**
 * What a parameter does in all of its module's subtree, where that can keep it out of a summary's key.
 * - `scale`: every step is proportional to it, and nothing else reads it. It belongs in the placement.
 * - `width`: it only sets widths, and never grows. Once it is thinner than any line, its value is of no account.
 */
export type Role = 'scale' | 'width' | 'other';

const NO_PARAMETER = -1;

const isCountedInSteps = (command: Command): boolean => isStep(command) || isSpot(command);

/** That the parameter with this index has some role in the module at a site. */
type Claim = [site: number, parameter: number];

/** How to check claims of one role. */
interface Test {
  /** Whether the claim holds for the module as the turtle obeys it. */
  obeys(...claim: Claim): boolean;
  /** The arguments of a successor module that must take on the role, or null if the module refutes it. */
  heirs(args: readonly Expression[], parameter: number): number[] | null;
}

/** The role of each parameter, by the `id` of a module's kind. */
export function rolesOf(rulebook: Rulebook): Role[][] {
  const { sites, traits } = rulebook;
  const { modules, system } = sites;
  const siteOfKind = new Map(
    rulebook.kinds.flatMap((kind, site) => (kind ? [[kind.id, site] as const] : [])),
  );
  const kinds = traits.parametric ? [...siteOfKind.values()] : [];
  // What an argument means, whether or not it is a constant at this site.
  const meaningAt = (site: number): Command | null =>
    sites.arity[site] > 0 ? system.symbols[sites.symbol[site]].withArgument : null;

  // With NO_PARAMETER, this claims that the subtree takes no steps at all.
  const isScale = prove(rulebook, kinds, {
    obeys(site, parameter) {
      const meaning = meaningAt(site);
      return meaning
        ? isCountedInSteps(meaning) === (parameter === 0)
        : !sites.commands[site].some(isCountedInSteps);
    },
    heirs(args, parameter) {
      const powers = args.map((argument) => powerOf(argument, parameter));
      const heir = powers.indexOf(1);
      return powers.every((power, index) => power === 0 || index === heir) ? [heir] : null;
    },
  });
  // A width in world units is never too thin to matter, and nor is one that a factor may bring back.
  const canFade = traits.ops.has('setWidth') && !traits.thickens && !system.space?.widthUnit;
  const isWidth = prove(rulebook, canFade ? kinds : [], {
    obeys: (site, parameter) => parameter !== 0 || (meaningAt(site)?.op ?? 'setWidth') === 'setWidth',
    heirs(args, parameter) {
      const heirs = args.flatMap((argument, index) => (powerOf(argument, parameter) === 0 ? [] : index));
      return heirs.every((heir) => shrinks(args[heir], parameter)) ? heirs : null;
    },
  });

  const roles: Role[][] = [];
  for (const [id, site] of siteOfKind) {
    const scale = modules[site].args.findIndex((_, index) => isScale(site, index));
    roles[id] = Array.from({ length: rulebook.kinds[site]?.parameterCount ?? 0 }, (_, index) =>
      index === scale ? 'scale' : isWidth(site, index) ? 'width' : 'other',
    );
  }
  return roles;
}

/** Rules are recursive, so all claims are assumed true, and each refuted one then refutes those that depend on it. */
function prove({ sites, kinds }: Rulebook, claimants: number[], test: Test): (...claim: Claim) => boolean {
  const nameOf = (...[site, parameter]: Claim): string => `${kinds[site]?.id} ${parameter}`;
  const restingOn = new Map<string, string[]>();

  const holdsSoFar = (...[site, parameter]: Claim): boolean => {
    for (const rule of kinds[site]?.rules ?? []) {
      const { condition, weight } = sites.system.rules[rule];
      if ([condition, weight].some((each) => each && powerOf(each, parameter) !== 0)) return false;
      for (let child = sites.ruleStart[rule]; child < sites.ruleStart[rule + 1]; child++) {
        const heirs = test.heirs(sites.modules[child].args, parameter);
        if (!heirs?.every((heir) => test.obeys(child, heir))) return false;
        for (const heir of kinds[child] ? heirs : []) {
          const dependants = restingOn.get(nameOf(child, heir)) ?? [];
          dependants.push(nameOf(site, parameter));
          restingOn.set(nameOf(child, heir), dependants);
        }
      }
    }
    return test.obeys(site, parameter);
  };

  const believed = new Set<string>();
  const refuted = new Set<string>();
  for (const site of claimants) {
    for (let parameter = NO_PARAMETER; parameter < sites.arity[site]; parameter++) {
      (holdsSoFar(site, parameter) ? believed : refuted).add(nameOf(site, parameter));
    }
  }
  for (const claim of refuted) {
    believed.delete(claim);
    for (const dependant of restingOn.get(claim) ?? []) refuted.add(dependant);
  }
  return (...claim) => believed.has(nameOf(...claim));
}

/** 0 if an expression does not read a parameter, 1 if it is a plain multiple of it, and otherwise NaN. */
function powerOf(expression: Expression, parameter: number): number {
  if (expression.kind === 'number') return 0;
  if (expression.kind === 'parameter') return Number(expression.index === parameter);
  const [a, b = 0] = expression.operands.map((operand) => powerOf(operand, parameter));
  if (a + b === 0) return 0;
  const operator = expression.kind === 'apply' && expression.operator;
  const keepsPower = operator === '*' || operator === 'negate' || (operator === '/' && b === 0);
  return keepsPower && a + b === 1 ? 1 : Number.NaN;
}

/** Whether an expression is a parameter times a constant of at most 1. */
function shrinks(expression: Expression, parameter: number): boolean {
  const parameters: Interval[] = [];
  parameters[parameter] = intervalAround(1, 0);
  return (
    powerOf(expression, parameter) === 1 && isWithin(intervalOf(expression, parameters), { low: -1, high: 1 })
  );
}
