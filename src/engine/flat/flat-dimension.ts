import type { Dimension } from '../dimension.ts';
import type { Rulebook } from '../rewrite/rulebook.ts';
import { atOnce, type Task } from '../task.ts';
import type * as FlatExtras from './extras.ts';
import { FlatBuilder } from './summary/flat-builder.ts';
import { SummarisedFigure } from './summary/summarised-figure.ts';
import type { Summary } from './summary/summary.ts';
import { TurtleCode } from './turtle/turtle-code.ts';

export function flatDimension(
  rulebook: Rulebook,
  keepsBranches: boolean,
  extras: () => Task<typeof FlatExtras>,
): Dimension<Summary> {
  // Branch depths tell a fork from a corner.
  const code = new TurtleCode(rulebook.sites, keepsBranches || !!rulebook.sites.system.style.hasRoundCorners);
  let streamingOf: ReturnType<typeof FlatExtras.flatStreaming> | null = null;
  return {
    workFactor: 1,
    builder: new FlatBuilder(code),
    summarisedFigure: (root, depth) => atOnce(new SummarisedFigure(root, depth, code, extras)),
    *streaming(word, depth) {
      streamingOf ??= (yield* extras()).flatStreaming(rulebook, code);
      return streamingOf(word, depth);
    },
  };
}
