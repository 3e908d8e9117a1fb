import type { SpaceSettings } from '../../language/system.ts';
import type { Dimension } from '../dimension.ts';
import type { Sites } from '../rewrite/sites.ts';
import { atOnce } from '../task.ts';
import { SpaceStreaming, WORK_FACTOR } from './streamed/space-streaming.ts';
import { SpaceBuilder } from './summary/space-builder.ts';
import type { SpaceSummary } from './summary/space-summary.ts';
import { SummarisedSpaceFigure } from './summary/summarised-space-figure.ts';

export function spaceDimension(
  sites: Sites,
  space: SpaceSettings,
  keepsBranches: boolean,
): Dimension<SpaceSummary> {
  return {
    workFactor: WORK_FACTOR,
    builder: new SpaceBuilder(sites, space, keepsBranches),
    summarisedFigure: (root, depth) => SummarisedSpaceFigure.of(root, depth, space, sites.system.style),
    streaming: (word) => atOnce(new SpaceStreaming(word, sites, space, keepsBranches)),
  };
}
