import { chancyKinds } from '../rewrite/chancy-kinds.ts';
import { childPlace, rootPlace } from '../rewrite/place.ts';
import type { Candidates, Rulebook } from '../rewrite/rulebook.ts';
import { LeewayFinder, type Reading, standardValueOf } from './leeway.ts';
import { type Role, rolesOf } from './parameter-roles.ts';
import { type IndexEntry, SummaryIndex } from './summary-index.ts';

/** A variant that needs no modes or arguments to tell it apart has a number, which is far quicker to look up. */
type Key = string | number;

/** The module that a rule replaces. */
export interface Predecessor extends Pick<Reading, 'choices' | 'parameters'> {
  key: Key;
  /** The scale argument, which the rule is read without. */
  factor: number;
  /** They count only under `variants`. */
  place: number;
  lineage: number;
}

/** A rule that is being read. */
export interface KeyedRule extends Predecessor, Reading {
  /** Of the tallest module so far, as in `IndexEntry`. */
  height: number;
  /** So far, with those of its parts. */
  modules: number;
  args: Float64Array;
}

const isScale = (role: Role): boolean => role === 'scale';

const NO_ARGUMENTS = new Float64Array(0);

/** Tells which modules draw the same, and keeps a summary of any kind for each. */
export class SummaryKeys<Summary> {
  /** Whether the system's rules let subtrees repeat at all. */
  readonly mayRepeat: boolean;
  private readonly roles: Role[][];
  private readonly chancy: Set<Candidates>;
  private readonly leeways: LeewayFinder;
  private readonly known = new SummaryIndex<Summary>();
  /** For the depth in hand. */
  private readonly knownVariants = new Map<number, IndexEntry<Summary>>();

  constructor(
    private readonly rulebook: Rulebook,
    private readonly hasModes: boolean,
  ) {
    this.roles = rolesOf(rulebook);
    this.leeways = new LeewayFinder(rulebook, this.roles);
    this.chancy = rulebook.variants ? chancyKinds(rulebook) : new Set();
    this.mayRepeat = rulebook.traits.contextFree && !(rulebook.traits.stochastic && !rulebook.variants);
  }

  /** Starts on a depth. Returns what stands as the axiom's predecessor. */
  start(): Predecessor {
    const { sites, variants } = this.rulebook;
    this.knownVariants.clear();
    const place = rootPlace(sites.system.seed);
    return { choices: null, key: '', parameters: [], factor: 1, place, lineage: variants?.root ?? 0 };
  }

  clear(): void {
    this.known.clear();
    this.knownVariants.clear();
  }

  /** `key` is all that the module's drawing depends on, but for its arguments, variant and depth. */
  predecessorAt(
    site: number,
    choices: Candidates,
    key: string,
    parent: KeyedRule,
    firstArgument: number,
    generation: number,
  ): Predecessor {
    const roles = this.roles[choices.id];
    const parameters = roles.map((role, index) => standardValueOf(parent.args[firstArgument + index], role));
    const factor = roles.includes('scale') ? parent.args[firstArgument + roles.indexOf('scale')] : 1;
    const predecessor = { choices, key, parameters, factor, place: 0, lineage: 0 };
    if (this.chancy.has(choices)) this.giveVariant(predecessor, site, parent, generation);
    return predecessor;
  }

  /** The rule that replaces a module, or `NO_RULE`. */
  ruleFor(choices: Candidates, { parameters, place }: Predecessor): number {
    const { rulebook } = this;
    for (let i = 0; i < parameters.length; i++) rulebook.parameters[i] = parameters[i];
    return rulebook.choose(choices, place, null);
  }

  /** Those of the rule that was chosen last, end to end. */
  argumentsOf(rule: number, place: number): Float64Array {
    const { ruleStart, argumentsBefore } = this.rulebook.sites;
    const count = argumentsBefore[ruleStart[rule + 1]] - argumentsBefore[ruleStart[rule]];
    const args = count > 0 ? new Float64Array(count) : NO_ARGUMENTS;
    this.rulebook.writeArguments(rule, args, 0, place);
    return args;
  }

  recall({ key, parameters }: Predecessor, depthLeft: number): IndexEntry<Summary> | undefined {
    if (typeof key === 'number') return this.knownVariants.get(key);
    const entry = this.known.find(`${key} @${depthLeft}`, parameters);
    if (entry || !this.rulebook.traits.conditional) return entry;
    const grown = this.known.find(key, parameters);
    return grown && grown.height <= depthLeft ? grown : undefined;
  }

  entryOf(rule: KeyedRule, summary: Summary): IndexEntry<Summary> {
    return { summary, leeway: this.leeways.leewayOf(rule), height: rule.height + 1, modules: rule.modules };
  }

  /** A subtree that conditions have ended is the same at every greater depth, so its key has none. */
  remember(rule: KeyedRule, summary: Summary): IndexEntry<Summary> {
    const { key, parameters, depthLeft } = rule;
    const entry = this.entryOf(rule, summary);
    const isGrown = this.rulebook.traits.conditional && entry.height < Infinity;
    if (typeof key === 'number') this.knownVariants.set(key, entry);
    else this.known.add(isGrown ? key : `${key} @${depthLeft + 1}`, parameters, entry);
    return entry;
  }

  /** Finds the place by which a module is rewritten, and adds it to the key. */
  private giveVariant(module: Predecessor, site: number, parent: KeyedRule, generation: number): void {
    const { variants, candidates } = this.rulebook;
    const kind = candidates[site];
    if (!variants || !kind) return;
    const ownPlace = childPlace(parent.place, site - parent.recipe.firstSite);
    module.lineage = variants.lineageAt(site, parent.lineage);
    module.place = variants.placeOf(module.lineage, generation, ownPlace);
    const number = variants.numberOf(module.lineage, generation);
    if (number === null) module.key += ` ${generation} ${module.lineage} ${ownPlace}`;
    else if (this.hasModes || !this.roles[kind.id].every(isScale)) module.key += ` ${number}`;
    else module.key = number * this.roles.length + kind.id;
  }
}
