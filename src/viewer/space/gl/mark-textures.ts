import { type MarkChunk, markOf, type Part } from '../../../engine/view/marks.ts';
import { uploadTexels } from '../../gl/textures.ts';
import { distanceOf } from '../mark-batch.ts';

/** A chunk's marks on the GPU, and what it takes to choose among them. */
export interface MarkTextures extends Pick<MarkChunk, 'origin' | 'unit'> {
  /** Null where the chunk has no such thing, or one value for all. */
  textures: Record<
    | 'ends'
    | 'widths'
    | 'tubeMarks'
    | 'spots'
    | 'spotMarks'
    | 'corners'
    | 'triangles'
    | 'triangleMarks'
    | 'styles'
    | 'pathFractions',
    WebGLTexture | null
  >;
  commonWidth: number;
  commonStyle: number;
  tubes: Part;
  spots: Part;
  triangles: Part;
  /** Of each tube, in the chunk's unit, and its width at the start, which is the wider end. */
  lengths: Float32Array;
  widths: Float32Array | null;
}

export function uploadMarks(gl: WebGL2RenderingContext, chunk: MarkChunk): MarkTextures {
  const { origin, unit, styles, pathFractions, tubes, spots, polygons } = chunk;
  const upload = (
    data: Float32Array | Float64Array | Uint32Array | number | null,
    channels: 1 | 2 | 3 | 4,
  ): WebGLTexture | null =>
    typeof data === 'object' && data?.length ? uploadTexels(gl, data, channels) : null;
  const triangleMarks = new Uint32Array(polygons.triangles.length / 3);
  for (let polygon = 0; polygon < polygons.count; polygon++)
    triangleMarks.fill(
      markOf(polygons, polygon),
      polygons.triangleStart[polygon],
      polygons.triangleStart[polygon + 1],
    );
  const lengths = new Float32Array(tubes.count);
  const widths = typeof tubes.widths === 'number' ? null : new Float32Array(tubes.count);
  for (let tube = 0; tube < tubes.count; tube++) {
    lengths[tube] = distanceOf(tubes.ends, tube * 6, tube * 6 + 3);
    if (widths) widths[tube] = (tubes.widths as Float32Array)[tube * 2];
  }
  return {
    origin,
    unit,
    textures: {
      ends: upload(tubes.ends, 3),
      widths: upload(tubes.widths, 2),
      tubeMarks: upload(tubes.marks, 1),
      spots: upload(spots.numbers, 4),
      spotMarks: upload(spots.marks, 1),
      corners: upload(polygons.corners, 3),
      triangles: upload(polygons.triangles, 1),
      triangleMarks: upload(triangleMarks, 1),
      styles: upload(styles, 1),
      pathFractions: upload(pathFractions, 1),
    },
    commonWidth: typeof tubes.widths === 'number' ? tubes.widths : 0,
    commonStyle: typeof styles === 'number' ? styles : 0,
    tubes: { count: tubes.count, marks: tubes.marks },
    spots: { count: spots.count, marks: spots.marks },
    triangles: { count: triangleMarks.length, marks: triangleMarks },
    lengths,
    widths,
  };
}

/** How many items of a part come before a mark. */
export function itemsBefore(part: Part, mark: number): number {
  let [low, high] = [0, part.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (markOf(part, middle) < mark) low = middle + 1;
    else high = middle;
  }
  return low;
}
