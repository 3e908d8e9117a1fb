// The parts of the engine that a first picture from summaries does without. The page loads them on demand.

import type { Task } from './task.ts';

export { ExactTree } from './flat/exact/exact-tree.ts';
export { frontierFor, servesViewport } from './flat/exact/frontier.ts';
export { growingFigure } from './growth/growing-figure.ts';
export { relocation } from './guidance/relocation.ts';
export { answer } from './protocol/questions.ts';
export { Streamer } from './streamed/streamer.ts';

export type ExtrasSource = () => Task<typeof import('./extras.ts')>;
