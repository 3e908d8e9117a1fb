// The parts of the flat engine that a first picture from summaries does without.

export { RoundedSummaries } from './corners/rounded-summaries.ts';
export { ExactTree } from './exact/exact-tree.ts';
export { frontierFor, servesViewport } from './exact/frontier.ts';
export { flatStreaming } from './streamed/flat-streaming.ts';
