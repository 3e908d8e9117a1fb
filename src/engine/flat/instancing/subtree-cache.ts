import { childHash } from '../../rewrite/node-hash.ts';
import { type Candidates, type ModuleKind, NO_RULE, type Rulebook } from '../../rewrite/rulebook.ts';
import { WordBatch } from '../../rewrite/word-reader.ts';
import type { TurtleCode } from '../turtle/turtle-code.ts';
import { HASH_SHIFT, RuleSampler, UNDECIDED } from './rule-sampler.ts';
import { type CachedSubtree, SubtreeStore } from './subtree-store.ts';

/** A subtree is cached only if it has no more possible outcomes than this, and stays this small. */
export const CACHE_LIMITS = { outcomes: 1000, symbols: 400, steps: 256, depth: 8, passes: 256 };

/** For a kind of module with some passes left: all the subtrees that it can expand to, its outcomes, numbered from 0. */
export interface OutcomeTable {
  site: number;
  pass: number;
  /** Null if no pass is left. */
  sampler: RuleSampler | null;
  outcomes: number;
  /** The size of the largest outcome. */
  symbols: number;
  steps: number;
  /** One for each rule. */
  rules: RuleOutcomes[];
  /** The outcome by the top bits of the node hash. UNDECIDED where the sampler is, or where children choose too. */
  shortcuts: Int16Array;
  /** By outcome, drawn on first use. */
  cached: (CachedSubtree | null)[];
}

interface RuleOutcomes {
  firstOutcome: number;
  /** A linked list of the successor's modules that have several outcomes. */
  firstChild: Child | null;
}

/** A child's outcome is one digit of its parent's, which is a mixed-radix number. */
interface Child {
  index: number;
  table: OutcomeTable;
  /** The same array as `table.shortcuts`, to save a load in the hot loop. */
  shortcuts: Int16Array;
  digitValue: number;
  next: Child | null;
}

function outcomeOf({ sampler, rules }: OutcomeTable, hash: number): number {
  const rule = rules[(sampler as RuleSampler).draw(hash)];
  let outcome = rule.firstOutcome;
  for (let child = rule.firstChild; child !== null; child = child.next) {
    const here = childHash(hash, child.index);
    let digit = child.shortcuts[here >>> HASH_SHIFT];
    // Without `| 0`, every digit would pass through a double for the sake of this rare one.
    if (digit === UNDECIDED) digit = outcomeOf(child.table, here) | 0;
    outcome = (outcome + Math.imul(child.digitValue, digit)) | 0;
  }
  return outcome;
}

/**
 * The last few depths of a stochastic system have only so many outcomes. Each is drawn once and cached, and
 * after that only its random choices are made again, which is several times quicker than reading its symbols.
 */
export class SubtreeCache {
  readonly store: SubtreeStore;
  private readonly rulebook: Rulebook;
  private readonly batch = new WordBatch();
  /** By kind of module, and then by the first pass that has rules for it. */
  private readonly tables: OutcomeTable[][] = [];
  private readonly samplers = new Map<Candidates, RuleSampler>();

  constructor(rulebook: Rulebook, code: TurtleCode) {
    this.rulebook = rulebook;
    this.store = new SubtreeStore(code);
  }

  /** The outcome tables of a module that has rules, by passes left, from 0 for as long as they are within the limits. */
  tablesOf(site: number): OutcomeTable[] {
    const tables = [this.tableOf(site, 0)];
    while (tables.length <= Math.min(CACHE_LIMITS.passes, this.rulebook.passes.countAt(CACHE_LIMITS.depth))) {
      const table = this.tableOf(site, tables.length);
      const { outcomes, symbols, steps } = CACHE_LIMITS;
      if (table.outcomes > outcomes || table.symbols > symbols || table.steps > steps) break;
      tables.push(table);
    }
    for (const table of tables) while (table.cached.length < table.outcomes) table.cached.push(null);
    return tables;
  }

  samplerOf(candidates: Candidates): RuleSampler {
    const sampler = this.samplers.get(candidates) ?? new RuleSampler(this.rulebook, candidates);
    this.samplers.set(candidates, sampler);
    return sampler;
  }

  /** The cached subtree that a module with this node hash expands to. */
  subtreeAt(table: OutcomeTable, hash: number): CachedSubtree {
    const outcome = table.outcomes === 1 ? 0 : outcomeOf(table, hash);
    return table.cached[outcome] ?? this.draw(table, hash, outcome);
  }

  /** Caches a run of sites as it is, without rewriting. */
  subtreeOfRun(firstSite: number, endSite: number): CachedSubtree {
    this.batch.clear();
    for (let site = firstSite; site < endSite; site++) this.batch.addModule(this.rulebook.sites, site);
    return this.store.add(this.batch);
  }

  private draw(table: OutcomeTable, hash: number, outcome: number): CachedSubtree {
    this.batch.clear();
    const cached = this.store.add(this.batch, this.expand(table.site, table.pass, hash));
    table.cached[outcome] = cached;
    return cached;
  }

  /** Adds a module's full expansion to the batch. Returns how many symbols of the word that stands for. */
  private expand(site: number, passesLeft: number, hash: number): number {
    const { rulebook } = this;
    const { sites, kinds, passes } = rulebook;
    const kind = kinds[site];
    const rule = kind ? rulebook.ruleFor(kind, passesLeft, hash, 0) : NO_RULE;
    if (rule === NO_RULE) {
      this.batch.addModule(sites, site);
      return 1;
    }
    const [first, left] = [sites.ruleStart[rule], rulebook.passesLeft];
    let symbols = 0;
    for (let part = first; part < sites.ruleStart[rule + 1]; part++)
      symbols += this.expand(part, left, childHash(hash, part - first));
    return passes.isOfWord(left) ? symbols : 1;
  }

  private tableOf(site: number, passesLeft: number): OutcomeTable {
    const { sites, kinds, passes } = this.rulebook;
    const { id, phases, candidates: byPhase } = kinds[site] as ModuleKind;
    const pass = passes.firstIn(phases, passesLeft);
    this.tables[id] ??= [];
    if (this.tables[id][pass]) return this.tables[id][pass];
    const candidates = pass > 0 ? byPhase[passes.phaseOf(pass)] : null;
    const table: OutcomeTable = {
      site,
      pass,
      sampler: candidates && this.samplerOf(candidates),
      outcomes: candidates ? 0 : 1,
      symbols: candidates ? 0 : 1,
      steps: candidates ? 0 : sites.stepsAt(site),
      rules: [],
      shortcuts: new Int16Array(0),
      cached: [],
    };
    for (const rule of candidates?.rules ?? []) this.addRule(table, rule);
    if (table.sampler)
      table.shortcuts = table.sampler.choices.map((choice) => {
        const rule = choice < 0 ? null : table.rules[choice];
        return rule?.firstChild === null ? rule.firstOutcome : UNDECIDED;
      });
    this.tables[id][pass] = table;
    return table;
  }

  private addRule(parent: OutcomeTable, rule: number): void {
    const { sites, kinds } = this.rulebook;
    const first = sites.ruleStart[rule];
    let firstChild: Child | null = null;
    let [outcomes, symbols, steps] = [1, 0, 0];
    for (let site = first; site < sites.ruleStart[rule + 1]; site++) {
      const table = kinds[site] && this.tableOf(site, parent.pass - 1);
      symbols += table?.symbols ?? 1;
      steps += table?.steps ?? sites.stepsAt(site);
      if (!table || table.outcomes === 1) continue;
      firstChild = {
        index: site - first,
        table,
        shortcuts: table.shortcuts,
        digitValue: outcomes,
        next: firstChild,
      };
      outcomes = capped(outcomes * table.outcomes);
    }
    parent.rules.push({ firstOutcome: parent.outcomes, firstChild });
    parent.outcomes = capped(parent.outcomes + outcomes);
    parent.symbols = Math.max(parent.symbols, symbols);
    parent.steps = Math.max(parent.steps, steps);
  }
}

/** Counts past the limit are of no use, and would make the fields that hold them slower than integers. */
function capped(outcomes: number): number {
  return Math.min(outcomes, CACHE_LIMITS.outcomes + 1);
}
