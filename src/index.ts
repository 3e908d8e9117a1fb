// The public library. Whatever is exported here is kept in every later version.

export { type Diagnostic, DiagnosticError } from './language/diagnostic.ts';
export type { Chunk } from './library/chunk.ts';
export { type ChunkOptions, chunks } from './library/chunks.ts';
export { convertFractint, type FractintEntry } from './library/fractint.ts';
export { type Measurement, measure } from './library/measure.ts';
export { type LSystem, type ParseOptions, type ParseResult, parse } from './library/parse.ts';
