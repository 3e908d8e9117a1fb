import { DiagnosticError } from '../../language/diagnostic.ts';
import type { SpaceSettings, System } from '../../language/system.ts';
import { depthOf, growsSlowly } from '../depths.ts';
import type { Figure } from '../figure.ts';
import { Rulebook } from '../rewrite/rulebook.ts';
import { deriveWord } from '../rewrite/word.ts';
import { lengthOf, type TextStep, textOf } from '../rewrite/word-text.ts';
import { forecast, type Sample } from '../streamed/forecast.ts';
import { type Task, withinBudget } from '../task.ts';
import { variantsThatServe } from '../variants-trial.ts';
import { SpaceSurvey } from './streamed/space-survey.ts';
import { StreamedSpaceFigure } from './streamed/streamed-space-figure.ts';
import { SpaceSummariser } from './summary/space-summariser.ts';

/** What may be spent on measuring a streamed figure before the first of it is drawn: enough for the book's trees. */
const READ_AHEAD_WORK = 3_000_000;
const SAMPLING_WORK = 1_000_000;
/** How many times as much work a mark may take in space as a flat segment. */
const WORK_FACTOR = 8;

/** `EngineCore` for a system in space. */
export class SpaceEngine {
  private readonly space: SpaceSettings;
  private readonly rulebook: Rulebook;
  private readonly summariser: SpaceSummariser;

  constructor(
    readonly system: System,
    private readonly keepsBranches = system.style.paint === 'branch',
  ) {
    if (!system.space) throw new Error('A flat system has no figure in space.');
    this.space = system.space;
    this.rulebook = new Rulebook(system);
    this.summariser = new SpaceSummariser(this.rulebook, this.space, keepsBranches);
  }

  depth(): Task<number> {
    return depthOf(this.system, (marks, depth) => this.drawsAtMost(marks, depth), WORK_FACTOR);
  }

  *figure(atDepth?: number, readAheadWork?: number): Task<Figure> {
    const depth = atDepth ?? (yield* this.depth());
    const isShort = yield* growsSlowly(depth, (probe) => this.summarisedSymbols(probe));
    const summarised = isShort ? null : yield* this.summariser.figure(depth);
    return summarised ?? (yield* this.streamedFigure(depth, readAheadWork));
  }

  *streamedFigure(depth: number, readAheadWork = READ_AHEAD_WORK): Task<Figure> {
    const survey = yield* this.survey(depth);
    while (!survey.complete && survey.work < readAheadWork) yield { work: survey.extend(), progress: 0 };
    const surveys: SpaceSurvey[] = [];
    if (!survey.complete) yield* withinBudget(this.sample(depth, surveys), SAMPLING_WORK);
    const samples = surveys.map(
      ({ stats, measure, work }): Sample => ({
        ...stats,
        segments: BigInt(measure.segments),
        bounds: measure.bounds,
        work,
      }),
    );
    const summarises = (system: System): Task<unknown> => new SpaceEngine(system).summariser.summarise(depth);
    return new StreamedSpaceFigure(survey, {
      forecast: forecast(samples, depth),
      younger: surveys.at(-1)?.measure ?? null,
      variantsToOffer: () => variantsThatServe(this.system, summarises),
    });
  }

  text(depth: number): Generator<TextStep, void, void> {
    return textOf(this.rulebook, depth);
  }

  *wordLength(depth: number): Task<bigint> {
    return (yield* this.summarisedSymbols(depth)) ?? (yield* lengthOf(this.rulebook, depth));
  }

  private *summarisedSymbols(depth: number): Task<bigint | null> {
    return (yield* this.summariser.summarise(depth))?.symbols ?? null;
  }

  private *survey(depth: number): Task<SpaceSurvey> {
    const { rulebook, space, keepsBranches } = this;
    const word = yield* deriveWord(rulebook, depth);
    return new SpaceSurvey({ word, sites: rulebook.sites, space, keepsBranches }, depth);
  }

  private *drawsAtMost(marks: number, depth: number): Task<boolean> {
    const summary = yield* this.summariser.summarise(depth);
    if (summary) return summary.subtree.marks <= marks;
    const survey = yield* this.survey(depth);
    while (!survey.complete && survey.measure.segments <= marks) yield { work: survey.extend(), progress: 0 };
    return survey.measure.segments <= marks;
  }

  /** Measures the same plant when younger, for as long as the caller lets it. */
  private *sample(belowDepth: number, surveys: SpaceSurvey[]): Task {
    for (let depth = 0; depth < belowDepth; depth += 1 + (depth >> 3)) {
      try {
        const survey = yield* this.survey(depth);
        while (!survey.complete) yield { work: survey.extend(), progress: 0 };
        surveys.push(survey);
      } catch (error) {
        // A fault at a smaller depth need not be one at ours.
        if (!(error instanceof DiagnosticError)) throw error;
      }
    }
  }
}
