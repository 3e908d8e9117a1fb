// All that needs the importer. A first picture of plain text does without it.

export { analyse } from '../../language/analyse.ts';
export { overridesBetween, withOverrides } from '../links/overrides.ts';
export { entryText } from '../navigation/entry-text.ts';
export { analyseFrame } from './frames.ts';
export { readInWorker } from './long-text.ts';
