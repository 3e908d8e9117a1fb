// Effort, in the units of `Step.work`. It tracks memory too.
export const WORK_PER_SUMMARY = 400;
export const WORK_PER_MODULE = 50;
export const WORK_PER_ARGUMENT = 25;

/** Past this the summaries repeat too little to pay, and streaming takes over. */
const MOST_WORK = 120_000_000;
/** Parametric systems are first judged after this much work, and again each time it has doubled. */
const FIRST_TRIAL_WORK = 1_000_000;
/** No key repeats until each variant has been met, so more than this many put the trials off. */
const VARIANTS_PER_TRIAL = 16;
/** Keys count as repeating if twice the work covers this many times the modules. With no repeats that is 2. */
const LEAST_GROWTH = 3;
/** Work that stands for this many modules has paid already, whatever its trend. */
const PAYING_MODULES_PER_WORK = 8;

/** Decides how long summarising goes on, by whether its keys repeat. */
export class MemoBudget {
  /** How many modules streaming would have read in its place. */
  modules = 0;
  private nextTrialWork: number;
  private modulesAtLastTrial = 0;

  /** Only arguments can keep keys from repeating for ever. */
  constructor(parametric: boolean, variants: number) {
    const patience = Math.max(1, variants / VARIANTS_PER_TRIAL);
    this.nextTrialWork = parametric ? (patience * FIRST_TRIAL_WORK) / 2 : Infinity;
  }

  isSpent(work: number): boolean {
    if (work < this.nextTrialWork) return work >= MOST_WORK;
    const repeats = this.modules >= this.modulesAtLastTrial * LEAST_GROWTH;
    this.modulesAtLastTrial = this.modules;
    this.nextTrialWork = work * 2;
    return !repeats && this.modules < work * PAYING_MODULES_PER_WORK;
  }
}
