// The parts of the engine that a first picture from summaries does not need. The page loads them on demand.

export { DensityView } from './density/density-view.ts';
export * from './flat/extras.ts';
export { growingFigure } from './growth/growing-figure.ts';
export { relocation } from './guidance/relocation.ts';
export { Painter } from './paint/painter.ts';
export { answer } from './protocol/questions.ts';
export { deriveWord, lengthOf, textOf } from './rewrite/word.ts';
export { drawsAtMost, streamedFigure } from './streamed/streamer.ts';
export { stretchedView, stretchOf } from './view/stretch.ts';
