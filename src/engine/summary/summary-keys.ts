import { childHash, rootHash } from '../rewrite/node-hash.ts';
import type { ModuleKind, Rulebook } from '../rewrite/rulebook.ts';
import { stochasticKinds } from '../rewrite/stochastic-kinds.ts';
import { type MemoEntry, MemoTable } from './memo-table.ts';
import { type Role, rolesOf } from './parameter-roles.ts';
import { IntervalProver, type ReadRule, standardValueOf } from './valid-intervals.ts';

/** The module that a rule replaces. */
export interface Predecessor extends Pick<ReadRule, 'kind' | 'parameters'> {
  /** A variant that needs no modes or arguments to tell it apart has a number, which is far quicker to look up. */
  key: string | number;
  /** The first pass that has rules for it. */
  pass: number;
  /** The scale argument, which the rule is read without. */
  factor: number;
  /** The node hash and the lineage matter only under `variants`. */
  hash: number;
  lineage: number;
}

/** A rule that is being read. */
export interface KeyedRule extends ReadRule {
  predecessor: Predecessor;
  args: Float64Array;
}

const isScale = (role: Role): boolean => role === 'scale';

/** Tells which modules draw the same, and keeps a summary of any kind for each. */
export class SummaryKeys<Summary> {
  private readonly roles: Role[][];
  private readonly stochastic: Set<ModuleKind>;
  readonly validParts: IntervalProver;
  private readonly known = new MemoTable<Summary>();
  /** For the depth in hand. */
  private readonly knownVariants = new Map<number, MemoEntry<Summary>>();
  private depth = 0;

  constructor(private readonly rulebook: Rulebook) {
    this.roles = rolesOf(rulebook);
    this.validParts = new IntervalProver(rulebook, this.roles);
    this.stochastic = rulebook.variants ? stochasticKinds(rulebook) : new Set();
  }

  /** Starts on a depth. Returns what stands as the axiom's predecessor. */
  start(depth: number): Predecessor {
    const { sites, variants } = this.rulebook;
    this.depth = depth;
    this.knownVariants.clear();
    const hash = rootHash(sites.system.seed);
    return { kind: null, key: '', pass: 0, parameters: [], factor: 1, hash, lineage: variants?.root ?? 0 };
  }

  clear(): void {
    this.known.clear();
    this.knownVariants.clear();
  }

  /** `modes` is all that the module's drawing depends on in the turtle's state. */
  predecessorAt(
    site: number,
    kind: ModuleKind,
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
      hash: 0,
      lineage: 0,
    };
    const { variants, passes } = this.rulebook;
    if (!variants || !this.stochastic.has(kind)) return module;

    const siblings = variants.siblings[site];
    const { hash, lineage } = parent.predecessor;
    const ownHash = childHash(hash, site - parent.firstSite);
    const generation = passes.generationOf(parent.passesLeft, this.depth);
    module.lineage = siblings ? variants.lineageOf(siblings, lineage) : lineage;
    module.hash = siblings ? variants.hashOf(module.lineage, generation, ownHash) : ownHash;
    const number = siblings && variants.numberOf(module.lineage, generation);
    if (number === null) module.key += ` ${generation} ${module.lineage} ${ownHash}`;
    else if (modes || !roles.every(isScale)) module.key += ` ${number}`;
    else module.key = number * this.roles.length + kind.id;
    return module;
  }

  recall({ key, pass, parameters }: Predecessor): MemoEntry<Summary> | undefined {
    if (typeof key === 'number') return this.knownVariants.get(key);
    const entry = this.known.find(`${key} @${pass}`, parameters);
    const grownKey = !entry && this.grownKeyOf(key, pass);
    if (!grownKey) return entry;
    const grown = this.known.find(grownKey, parameters);
    return grown && grown.height <= pass - this.rulebook.passes.interpretations ? grown : undefined;
  }

  remember({ key, pass, parameters }: Predecessor, entry: MemoEntry<Summary>): void {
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
