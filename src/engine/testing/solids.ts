// Systems in space without a depth, and their figures from summaries.

import { createEngine } from '../create-engine.ts';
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

export function summarisedFigureOf(text) {
  const figure = finish(createEngine(systemOf(text), true).figure());
  if (!figure.measure.summarised) throw new Error(`No summaries, because of ${figure.measure.obstacle}`);
  return figure;
}

export const markChunksOf = (task) => [...task].flatMap(({ marks }) => marks ?? []);
