export { type Conversion, convertEntry } from './convert.ts';
export { type FractintEntry, findEntry, isFractintCollection, listEntries } from './entries.ts';
