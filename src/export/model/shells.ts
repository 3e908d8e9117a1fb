// Each mark as a closed shell of triangles. Shells overlap where marks meet, which slicers and renderers take.

import { cross, unit, type Vector } from '../../engine/view/vector.ts';
import { acrossOf, MarkKind, type MarkReader, type Place } from '../space/mark-reader.ts';
import type { MeshBuilder } from './mesh.ts';

export interface Fineness {
  sides: number;
  /** From a round end's pole to its equator. */
  rings: number;
}

/** A circle of vertices about an axis. Its normals lean along the axis by the sine `lean`, and at ±1 it is a pole. */
interface Ring {
  place: Place;
  along: number;
  radius: number;
  lean: number;
}

/** No tube or spot takes more triangles. */
export function trianglesPerShell({ sides, rings }: Fineness): number {
  return 4 * sides * rings;
}

export function addShell(
  mesh: MeshBuilder,
  mark: MarkReader,
  fineness: Fineness,
  sheetThickness: number,
): void {
  const { kind, from, to } = mark;
  if (kind === MarkKind.Polygon) {
    addSheet(mesh, mark, sheetThickness / 2);
  } else if (kind === MarkKind.Circle) {
    const half = Math.min(sheetThickness, from.radius) / 2;
    const rings = [-1, 1].flatMap((sign) => [
      { place: from, along: sign * half, radius: sign < 0 ? 0 : from.radius, lean: sign < 0 ? -1 : 0.99 },
      { place: from, along: sign * half, radius: sign < 0 ? from.radius : 0, lean: sign < 0 ? -0.99 : 1 },
    ]);
    addLathed(mesh, mark, mark.normal, rings, fineness.sides * fineness.rings);
  } else {
    const span: Vector = [to.x - from.x, to.y - from.y, to.z - from.z];
    const isBall = kind === MarkKind.Sphere || span.every((part) => part === 0);
    const start = domeOf(from, -1, fineness.rings).reverse();
    const end = isBall ? domeOf(from, 1, fineness.rings).slice(1) : domeOf(to, 1, fineness.rings);
    addLathed(mesh, mark, isBall ? [0, 1, 0] : unit(span), [...start, ...end], fineness.sides);
  }
}

/** From the equator to the pole. */
function domeOf(place: Place, sign: number, rings: number): Ring[] {
  return Array.from({ length: rings + 1 }, (_, ring) => {
    const lean = sign * Math.sin(((ring / rings) * Math.PI) / 2);
    return { place, along: lean * place.radius, radius: Math.sqrt(1 - lean * lean) * place.radius, lean };
  });
}

/** The rings follow the axis, from one pole to the other. */
function addLathed(mesh: MeshBuilder, mark: MarkReader, axis: Vector, rings: Ring[], sides: number): void {
  const u = unit(cross(axis, Math.abs(axis[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(axis, u);
  let before = 0;
  for (const [index, { place, along, radius, lean }] of rings.entries()) {
    const isPole = index === 0 || index === rings.length - 1;
    const first = mesh.vertexCount;
    const entry = mark.entryAt(place.worldX, place.worldY);
    const outwards = Math.sqrt(1 - lean * lean);
    for (let side = 0; side < (isPole ? 1 : sides); side++) {
      const angle = (2 * Math.PI * side) / sides;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const mixed = (ofAxis: number, ofRadial: number): Vector => [
        axis[0] * ofAxis + (u[0] * cos + v[0] * sin) * ofRadial,
        axis[1] * ofAxis + (u[1] * cos + v[1] * sin) * ofRadial,
        axis[2] * ofAxis + (u[2] * cos + v[2] * sin) * ofRadial,
      ];
      const [x, y, z] = mixed(along, radius);
      mesh.addVertex(place.x + x, place.y + y, place.z + z, mixed(lean, outwards), entry);
    }
    for (let side = 0; index > 0 && side < sides; side++) {
      const next = (side + 1) % sides;
      if (index > 1) mesh.addTriangle(before + side, before + next, isPole ? first : first + next);
      if (!isPole) mesh.addTriangle(index > 1 ? before + side : before, first + next, first + side);
    }
    before = first;
  }
}

/** A polygon's triangles on both sides of it, and a wall along each edge that only one of them has. */
function addSheet(mesh: MeshBuilder, mark: MarkReader, halfThickness: number): void {
  const { corners, triangles } = mark;
  const normals = new Map<number, Vector>();
  const edges = new Set<number>();
  for (let at = 0; at < triangles.length; at += 3) {
    const three = triangles.slice(at, at + 3);
    const across = acrossOf(corners[three[0]], corners[three[1]], corners[three[2]]);
    for (const [index, corner] of three.entries()) {
      const [x, y, z] = normals.get(corner) ?? [0, 0, 0];
      normals.set(corner, [x + across[0], y + across[1], z + across[2]]);
      const next = three[(index + 1) % 3];
      if (!edges.delete(next * corners.length + corner)) edges.add(corner * corners.length + next);
    }
  }
  // A corner's vertex on the front is followed by the one on the back.
  const fronts: number[] = [];
  for (const [corner, sum] of normals) {
    const { x, y, z, worldX, worldY } = corners[corner];
    const [nx, ny, nz] = unit(sum);
    fronts[corner] = mesh.vertexCount;
    for (const sign of [1, -1]) {
      const out = sign * halfThickness;
      const normal: Vector = [nx * sign, ny * sign, nz * sign];
      mesh.addVertex(x + nx * out, y + ny * out, z + nz * out, normal, mark.entryAt(worldX, worldY));
    }
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3).map((corner) => fronts[corner]);
    mesh.addTriangle(a, b, c);
    mesh.addTriangle(a + 1, c + 1, b + 1);
  }
  for (const edge of edges) {
    const [a, b] = [fronts[Math.floor(edge / corners.length)], fronts[edge % corners.length]];
    mesh.addTriangle(a, a + 1, b + 1);
    mesh.addTriangle(a, b + 1, b);
  }
}
