// Systems in space without a depth, and their figures from summaries.

import { Rulebook } from '../rewrite/rulebook.ts';
import { SpaceSummariser } from '../space/summary/space-summariser.ts';
import { finish } from '../task.ts';
import { systemOf } from './run.ts';

export const HILBERT_3D = `axiom: A
angle: 90
A -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//
B -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//
C -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//
D -> |CFB-F+B|FA&F^A&&FB-F+B|FC//
`;
export const LEAFY_BUSH = `axiom: A
angle: 22.5
A -> [&FL!A]/////'[&FL!A]///////'[&FL!A]
F -> S/////F
S -> FL
L -> ['''^^{-f+f+f-|-f+f+f}]
`;

/** Null if the system has to be streamed. */
export function summarisedFigureOf(text) {
  const system = systemOf(text);
  return finish(new SpaceSummariser(new Rulebook(system), system.space, true).figure(system.depth));
}

export const markChunksOf = (task) => [...task].flatMap(({ marks }) => marks ?? []);
