import { chancyKinds } from '../rewrite/chancy-kinds.ts';
import { childPlace, rootPlace } from '../rewrite/place.ts';
import type { Kind, Rulebook } from '../rewrite/rulebook.ts';
import { LeewayFinder, type Reading, standardValueOf } from './leeway.ts';
import { type Role, rolesOf } from './parameter-roles.ts';
import { type IndexEntry, SummaryIndex } from './summary-index.ts';

/** The module that a rule replaces. */
export interface Predecessor extends Pick<Reading, 'kind' | 'parameters'> {
  /** A variant that needs no modes or arguments to tell it apart has a number, which is far quicker to look up. */
  key: string | number;
  /** The first pass that has rules for it. */
  pass: number;
  /** The scale argument, which the rule is read without. */
  factor: number;
  /** They count only under `variants`. */
  place: number;
  lineage: number;
}

/** A rule that is being read. */
export interface KeyedRule extends Reading {
  predecessor: Predecessor;
  args: Float64Array;
}

const isScale = (role: Role): boolean => role === 'scale';

/** Tells which modules draw the same, and keeps a summary of any kind for each. */
export class SummaryKeys<Summary> {
  private readonly roles: Role[][];
  private readonly chancy: Set<Kind>;
  readonly leeways: LeewayFinder;
  private readonly known = new SummaryIndex<Summary>();
  /** For the depth in hand. */
  private readonly knownVariants = new Map<number, IndexEntry<Summary>>();
  private depth = 0;

  constructor(private readonly rulebook: Rulebook) {
    this.roles = rolesOf(rulebook);
    this.leeways = new LeewayFinder(rulebook, this.roles);
    this.chancy = rulebook.variants ? chancyKinds(rulebook) : new Set();
  }

  /** Starts on a depth. Returns what stands as the axiom's predecessor. */
  start(depth: number): Predecessor {
    const { sites, variants } = this.rulebook;
    this.depth = depth;
    this.knownVariants.clear();
    const place = rootPlace(sites.system.seed);
    return { kind: null, key: '', pass: 0, parameters: [], factor: 1, place, lineage: variants?.root ?? 0 };
  }

  clear(): void {
    this.known.clear();
    this.knownVariants.clear();
  }

  /** `modes` is all that the module's drawing depends on in the turtle's state. */
  predecessorAt(
    site: number,
    kind: Kind,
    pass: number,
    modes: string,
    parent: KeyedRule,
    firstArgument: number,
  ): Predecessor {
    const roles = this.roles[kind.id];
    const parameters = roles.map((role, index) => standardValueOf(parent.args[firstArgument + index], role));
    const factor = roles.includes('scale') ? parent.args[firstArgument + roles.indexOf('scale')] : 1;
    const module: Predecessor = {
      kind,
      key: `${kind.id}${modes}`,
      pass,
      parameters,
      factor,
      place: 0,
      lineage: 0,
    };
    const { variants, passes } = this.rulebook;
    if (!variants || !this.chancy.has(kind)) return module;

    const siblings = variants.siblings[site];
    const { place, lineage } = parent.predecessor;
    const ownPlace = childPlace(place, site - parent.firstSite);
    const generation = passes.generationOf(parent.passesLeft, this.depth);
    module.lineage = siblings ? variants.lineageOf(siblings, lineage) : lineage;
    module.place = siblings ? variants.placeOf(module.lineage, generation, ownPlace) : ownPlace;
    const number = siblings && variants.numberOf(module.lineage, generation);
    if (number === null) module.key += ` ${generation} ${module.lineage} ${ownPlace}`;
    else if (modes || !roles.every(isScale)) module.key += ` ${number}`;
    else module.key = number * this.roles.length + kind.id;
    return module;
  }

  recall({ key, pass, parameters }: Predecessor): IndexEntry<Summary> | undefined {
    if (typeof key === 'number') return this.knownVariants.get(key);
    const entry = this.known.find(`${key} @${pass}`, parameters);
    const grownKey = !entry && this.grownKeyOf(key, pass);
    if (!grownKey) return entry;
    const grown = this.known.find(grownKey, parameters);
    return grown && grown.height <= pass - this.rulebook.passes.interpretations ? grown : undefined;
  }

  remember({ key, pass, parameters }: Predecessor, entry: IndexEntry<Summary>): void {
    if (typeof key === 'number') this.knownVariants.set(key, entry);
    else
      this.known.add(
        (entry.height < Infinity && this.grownKeyOf(key, pass)) || `${key} @${pass}`,
        parameters,
        entry,
      );
  }

  /** A subtree that conditions have ended is the same at every greater depth, so its key has none. */
  private grownKeyOf(key: string, pass: number): string | null {
    const { traits, passes } = this.rulebook;
    const growing = pass - passes.interpretations;
    return traits.conditional && growing > 0 ? `${key} %${growing % passes.perDepth}` : null;
  }
}
