import type { Vector } from '../../engine/view/vector.ts';

/** A vertex has a position, then a unit normal. */
export const VERTEX_SIZE = 6;

/** Some whole shells of a model. */
export interface Mesh {
  vertices: Float32Array;
  /** For each vertex, its colour's place in the painter's table. */
  entries: Uint16Array;
  /** Three for each triangle, anticlockwise from outside. They count the vertices of this mesh alone. */
  indices: Uint32Array;
}

export interface Model {
  name: string | null;
  meshes: Mesh[];
  table: Uint8ClampedArray;
}

export function totalOf({ meshes }: Model, part: keyof Mesh): number {
  return meshes.reduce((sum, mesh) => sum + mesh[part].length, 0);
}

export class MeshBuilder {
  private vertices: number[] = [];
  private entries: number[] = [];
  private indices: number[] = [];

  get vertexCount(): number {
    return this.entries.length;
  }

  addVertex(x: number, y: number, z: number, normal: Vector, entry: number): void {
    this.vertices.push(x, y, z, normal[0], normal[1], normal[2]);
    this.entries.push(entry);
  }

  addTriangle(a: number, b: number, c: number): void {
    this.indices.push(a, b, c);
  }

  take(): Mesh {
    const { vertices, entries, indices } = this;
    [this.vertices, this.entries, this.indices] = [[], [], []];
    return {
      vertices: new Float32Array(vertices),
      entries: new Uint16Array(entries),
      indices: new Uint32Array(indices),
    };
  }
}
