// What `chunks` gives its callers.

/** A run of segments in path order. The arrays are the caller's to keep or transfer, unless it asks for `reuse`. */
export interface Chunk {
  /** How many segments come before this chunk. */
  offset: number;
  count: number;
  /** x0, y0, x1, y1 for each segment, in world units with y up. */
  segments: Float64Array<ArrayBuffer>;
  /** For each segment, the colour number that the system's colour commands have set. */
  colorIndices: Uint16Array<ArrayBuffer>;
  /** For each segment, the number of open brackets, up to 63. */
  branchDepths: Uint8Array<ArrayBuffer>;
  /** z0, z1 for each segment of a solid system. */
  z?: Float64Array<ArrayBuffer>;
  /** These two are there for a system that is solid or has polygons, spots, tropism or a `width unit`. */
  polygons?: Polygon[];
  spots?: Spot[];
}

export interface Polygon {
  /** x, y, z for each corner, as recorded. An outline that crosses itself has further corners along its edges. */
  corners: Float64Array<ArrayBuffer>;
  /** Three indices of corners for each triangle that fills it. */
  triangles: Uint32Array<ArrayBuffer>;
  colorIndex: number;
  /** How many segments of the whole path are drawn before it. */
  segmentsBefore: number;
}

export interface Spot {
  /** A `disc` faces the viewer, and a `plate` faces along `normal`. */
  shape: 'sphere' | 'disc' | 'plate';
  center: [x: number, y: number, z: number];
  normal: [x: number, y: number, z: number];
  diameter: number;
  colorIndex: number;
  segmentsBefore: number;
}
