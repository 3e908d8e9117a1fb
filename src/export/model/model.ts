import { stage, type Task } from '../../engine/task.ts';
import { extentOf } from '../../engine/view/bounds.ts';
import type { Chunk } from '../../engine/view/chunk.ts';
import { styleAt } from '../../engine/view/chunk.ts';
import { widthOf } from '../../engine/view/line-style.ts';
import type { MarkChunk } from '../../engine/view/marks.ts';
import { axesOf } from '../../engine/view/orbit.ts';
import type { System } from '../../language/system.ts';
import { NATURAL_SIZE_PX } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';
import { Refusal } from '../refusal.ts';
import type { ModelOptions } from '../request.ts';
import { MarkReader } from '../space/mark-reader.ts';
import type { FileTask } from '../steps.ts';
import { writeGlb } from './glb.ts';
import { type Mesh, MeshBuilder, type Model } from './mesh.ts';
import { writeObj } from './obj.ts';
import { addShell, type Fineness } from './shells.ts';
import { finenessFor } from './size.ts';
import { writeStl } from './stl.ts';

const WRITERS = { glb: writeGlb, obj: writeObj, stl: writeStl };
const MESH_VERTICES = 2048;
/** In pixels of the fitted picture. */
const SHEET_THICKNESS_PX = 1;
const LEAST_DIAMETER_PX = 0.1;
/** The sizes that 32-bit floats hold with room to spare. */
const EXTENTS = { least: 1e-15, most: 1e15 };
/** Wide lines, or a long first move, put vertices far outside the extent. */
const FURTHEST_VERTEX = 1e20;

/** The model is whole before its first byte, so a refusal leaves no part of a file. */
export function* writeModel(system: System, { format, orbit }: ModelOptions): FileTask {
  const fineness = yield* stage(finenessFor(system), 0, 0);
  const measured = yield* stage(openMeasured(system, { orbit }), 0, 0.1);
  const model = yield* stage(modelOf(measured, fineness), 0.1, 0.5);
  if (model.meshes.length === 0)
    throw new Refusal('nothing is drawn at this depth, so there is no model to write');
  for (const { vertices } of model.meshes) {
    if (!vertices.every((value) => Math.abs(value) < FURTHEST_VERTEX))
      throw new Refusal("the lines are too wide, or too far from the origin, for a model's numbers to hold");
    yield { work: vertices.length, progress: 0.5 };
  }
  yield* stage(WRITERS[format](model), 0.5, 1);
}

function* modelOf(measured: MeasuredFigure, fineness: Fineness): Task<Model> {
  const { system, figure, bounds, orbit, painter } = measured;
  const extent = (bounds && extentOf(bounds)) || 1;
  if (!(extent > EXTENTS.least && extent < EXTENTS.most))
    throw new Refusal(
      `the figure is ${extent.toPrecision(2)} units across, which a model's numbers cannot hold`,
    );
  const unitsPerPx = extent / NATURAL_SIZE_PX;
  const reader = new MarkReader(measured, {
    axes: axesOf(),
    center: [0, 0, 0],
    scale: 1,
    perWidth: system.space?.widthUnit ?? unitsPerPx,
    leastDiameter: LEAST_DIAMETER_PX * unitsPerPx,
    facing: axesOf(orbit).towards,
  });
  const builder = new MeshBuilder();
  const meshes: Mesh[] = [];
  for (const { work, progress, chunk, marks = chunk && marksOf(chunk) } of figure.whole('double')) {
    for (const mark of marks ? reader.read(marks) : []) {
      addShell(builder, mark, fineness, SHEET_THICKNESS_PX * unitsPerPx);
      if (builder.vertexCount < MESH_VERTICES) continue;
      meshes.push(builder.take());
      yield { work: MESH_VERTICES, progress };
    }
    yield { work, progress };
  }
  if (builder.vertexCount > 0) meshes.push(builder.take());
  return { name: system.name, meshes, table: painter.table };
}

/** A flat figure's lines as tubes in the xy plane. */
function marksOf(chunk: Chunk): MarkChunk {
  const { count, points, stride } = chunk;
  const ends = new Float64Array(count * 6);
  const widths = new Float32Array(count * 2);
  for (let line = 0; line < count; line++) {
    const at = line * stride;
    ends.set([points[at], points[at + 1], 0, points[at + 2], points[at + 3], 0], line * 6);
    const style = styleAt(chunk, line);
    widths.fill(widthOf(style, 0, 1) || -widthOf(style, 1, 0), line * 2, line * 2 + 2);
  }
  const [none, noIndices] = [new Float64Array(), new Uint32Array()];
  return {
    ...chunk,
    origin: [chunk.originX, chunk.originY, 0],
    tubes: { count, marks: null, ends, widths },
    spots: { count: 0, marks: null, numbers: none },
    polygons: {
      count: 0,
      marks: null,
      corners: none,
      cornerStart: noIndices,
      triangles: noIndices,
      triangleStart: noIndices,
    },
    box: { ...chunk.bounds, minZ: 0, maxZ: 0 },
  };
}
