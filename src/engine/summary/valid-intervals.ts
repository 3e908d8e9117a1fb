import { isTurn } from '../../language/commands.ts';
import type { Expression } from '../../language/system.ts';
import type { ModuleKind, Rulebook } from '../rewrite/rulebook.ts';
import { THINNEST_CSS_PX, widthStepsOf } from '../view/line-style.ts';
import { type Interval, intervalAround, intervalOf, isPoint, isWithin } from './intervals.ts';
import type { Role } from './parameter-roles.ts';

/** The share by which an argument may differ from the one that its summary was made with. */
const WIDEST_SHARE = 2 ** -34;
/** A parent gets this much less than its parts, which leaves room for the rounding between them. */
const SHARE_PER_LEVEL = 2 ** -45;
/** For a rule that magnifies differences, such as one that squares an argument. */
const NARROWINGS = [1, 1 / 8];
/** How far a step or turn may be off, as a share of itself. Sharing that goes by rounding alone is far closer. */
const GEOMETRY_SHARE = 2 ** -30;

const FADED: Interval = { low: -THINNEST_CSS_PX, high: THINNEST_CSS_PX };

/** The value that a rule is read with, which is the same for all arguments that draw the same. */
export function standardValueOf(argument: number, role: Role): number {
  if (role === 'scale') return 1;
  return role === 'width' && Math.abs(argument) <= THINNEST_CSS_PX ? 0 : argument;
}

/**
 * The arguments for which a summary holds. Throughout these intervals every condition in its subtree comes out
 * the same, as does every colour and width, so only steps and turns differ, and those in their last digits.
 */
export interface ValidIntervals {
  intervals: Interval[];
  /** The relative half-width of the widest interval. 0 if the summary holds for its own arguments alone. */
  share: number;
}

/** A rule that has been read to its end. */
export interface ReadRule {
  /** Of the module that it replaced. Null for the axiom. */
  kind: ModuleKind | null;
  parameters: number[];
  firstSite: number;
  endSite: number;
  /** The passes left for its successor's modules. */
  passesLeft: number;
  /** For each site from the first, if its module was rewritten. */
  validParts: (ValidIntervals | undefined)[];
}

/** Proves by interval arithmetic how far a summary's arguments may vary. `l*p*q` and `l*q*p` then share one. */
export class IntervalProver {
  constructor(
    private readonly rulebook: Rulebook,
    private readonly roles: Role[][],
  ) {}

  intervalsOf(read: ReadRule): ValidIntervals {
    const { parameters, validParts } = read;
    const intervals = parameters.map((value) => intervalAround(value, 0));
    const loose = parameters.flatMap((value, index) => (Number.isSafeInteger(value) ? [] : index));
    const valid = { intervals, share: 0 };
    if (loose.length === 0) return valid;

    let most = WIDEST_SHARE;
    for (const part of validParts) if (part?.share) most = Math.min(most, part.share - SHARE_PER_LEVEL);
    if (most <= 0) return valid;
    const widen = (indices: number[]): boolean => {
      for (const narrowing of NARROWINGS) {
        for (const index of indices) intervals[index] = intervalAround(parameters[index], most * narrowing);
        if (!this.holds(read, intervals)) continue;
        valid.share = Math.max(valid.share, most * narrowing);
        return true;
      }
      for (const index of indices) intervals[index] = intervalAround(parameters[index], 0);
      return false;
    };
    // An argument that stands on a threshold need not pin the others.
    if (!widen(loose) && loose.length > 1) for (const index of loose) widen([index]);
    return valid;
  }

  private holds(
    { kind: own, firstSite, endSite, passesLeft, validParts }: ReadRule,
    parameters: Interval[],
  ): boolean {
    if (!this.choosesAlike(own, parameters)) return false;
    const { sites, kinds } = this.rulebook;
    for (let site = firstSite; site < endSite; site++) {
      if (sites.arity[site] === 0) continue;
      const args = sites.modules[site].args.map((argument) => intervalOf(argument, parameters));
      const part = validParts[site - firstSite];
      const kind = kinds[site];
      if (part && kind) {
        const roles = this.roles[kind.id];
        const fits = (interval: Interval, index: number): boolean => {
          if (roles[index] === 'scale') return isNarrow(interval);
          const faded = roles[index] === 'width' && part.intervals[index].high === 0;
          return isWithin(interval, faded ? FADED : part.intervals[index]);
        };
        if (!args.every(fits)) return false;
      } else {
        if (passesLeft > 0 && !this.choosesAlike(kind, args)) return false;
        if (!this.obeysAlike(site, args[0])) return false;
      }
    }
    return true;
  }

  private choosesAlike(kind: ModuleKind | null, parameters: Interval[]): boolean {
    if (!kind) return true;
    const isSettled = (expression: Expression | null): boolean =>
      expression === null || isPoint(intervalOf(expression, parameters));
    const all = this.rulebook.sites.system.rules;
    return kind.rules.every((rule) => isSettled(all[rule].condition) && isSettled(all[rule].weight));
  }

  private obeysAlike(site: number, argument: Interval): boolean {
    const [command] = this.rulebook.sites.commands[site];
    const { low, high } = argument;
    if (!command?.byArgument) return true;
    if (command.op === 'setColor') return Math.trunc(low) === Math.trunc(high);
    if (command.op === 'setWidth' && widthStepsOf(low) !== widthStepsOf(high)) return false;
    // Whole turns drop out of an angle, but not out of its error.
    return isNarrow(argument) && !(isTurn(command) && high - low > 360 * GEOMETRY_SHARE);
  }
}

function isNarrow({ low, high }: Interval): boolean {
  return high - low <= Math.abs(low) * GEOMETRY_SHARE;
}
