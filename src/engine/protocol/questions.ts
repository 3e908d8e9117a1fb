// What can be asked about an open figure, besides its geometry.

import type { Orbit, System } from '../../language/system.ts';
import { isSaturated } from '../density/saturation.ts';
import type { Figure } from '../figure.ts';
import { depthFor } from '../guidance/depth-for.ts';
import { closerTarget, type DiveTarget } from '../guidance/dive-target.ts';
import { type NearestSearch, nearest, type PointOnPath } from '../guidance/nearest.ts';
import type { Square } from '../guidance/probe.ts';
import type { Task } from '../task.ts';
import type { PixelGrid } from '../view/viewport.ts';

export type Question = { orbit?: Orbit } & (
  | ({ about: 'nearest' } & NearestSearch)
  | { about: 'diveTarget'; square: Square; seed: number }
  | { about: 'depth'; finer: number }
  | { about: 'saturation'; screen: PixelGrid }
);

export interface Answers {
  nearest: PointOnPath;
  diveTarget: DiveTarget;
  depth: number;
  saturation: boolean;
}

export type Answer = Answers[Question['about']];

export function answer(
  question: Question,
  system: System,
  figure: Figure,
  figureAt: (depth: number) => Task<Figure>,
): Task<Answer | null> {
  if (question.about === 'nearest') return nearest(figure, question);
  if (question.about === 'saturation') return isSaturated(system, figure, question.screen);
  if (question.about === 'diveTarget')
    return closerTarget(system, figure, { ...question.square, orbit: question.orbit }, question.seed);
  return depthFor(figureAt, figure.measure, question.finer);
}
