/** Every size past which Charnia refuses its input. `docs/limits.md` lists them for users. */
export const LIMITS = {
  /** Characters in one system's source. */
  sourceChars: 1_000_000,
  /** Bytes in a file that is opened, which may be a collection of many systems. */
  fileBytes: 32_000_000,
  depth: 1_000_000,
  /** Levels of parentheses and operators in one expression. */
  expressionNesting: 200,
  /** Parameters on one symbol. */
  parameters: 32,
  /** Palette entries and colours named by `COLOR`, together. */
  colors: 512,
  frames: 100_000,
  /** The `maximum depth` of decomposition or interpretation. */
  sectionDepth: 1000,
  polygonCorners: 100_000,
  variants: 256,
  /** Turtle commands in all the rules, with each symbol's action written out. */
  turtleCommands: 4_000_000,
  /** Brackets open at once. */
  bracketNesting: 1_000_000,
  /** Bytes in one generation of a system that has to be rewritten whole. */
  wordBytes: 160_000_000,
  /** Bytes of checkpoints and coarse geometry kept for a system without summaries. */
  indexBytes: 240_000_000,
  /** Symbols that are read one by one to measure or export a system without summaries. */
  streamedSymbols: 1_000_000_000,
  /** Lines in one SVG or CSV file. */
  exportLines: 20_000_000,
  /** Segments, polygons and spots in one SVG of a figure in space, which are all held to be sorted. */
  svgMarks: 1_000_000,
  /** Lines in one plot, which are all held to be joined. A plotter takes days over so many. */
  plotLines: 500_000,
  pens: 16,
  paperSideMm: 5000,
  /** Triangles in one GLB, OBJ or STL file. */
  modelTriangles: 5_000_000,
  /** Pixels along a side of an exported picture. */
  pictureSidePx: 32_768,
  /** Pixels across the grid to which an SVG's detail is merged. */
  detailPx: 8192,
  videoSidePx: 4096,
  videoFrames: 18_000,
  /** Pixels in all the frames of a GIF, which is made in memory. */
  gifPixels: 1_000_000_000,
} as const;
