// The public library. Whatever is exported here is kept in every later version.

export { type Chunk, chunks } from './library/chunks.ts';
export { type Diagnostic, LSystemError } from './library/diagnostic.ts';
export { convertFractint, type FractintEntry } from './library/fractint.ts';
export { type Measurement, measure } from './library/measure.ts';
export { type LSystem, type ParseOptions, type ParseResult, parse } from './library/parse.ts';
