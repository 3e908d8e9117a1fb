// The parts of the flat engine that a first picture from summaries does without.

export { ExactTree } from './exact/exact-tree.ts';
export { frontierFor, servesViewport } from './exact/frontier.ts';
export { flatStreaming } from './streamed/flat-streaming.ts';
