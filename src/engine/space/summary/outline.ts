import { AT_SCALE, PLACEMENT_SIZE, turned } from './placement.ts';
import type { Shape } from './shape.ts';

// A group's outline has an entry for each child, in the group's frame. It starts with the x, y, z of the child's centre.
const RADIUS = 3;
export const MARKS_BEFORE = 4;
/**
 * The radius of the child's _host_, or Infinity: a far larger sibling that it touches, with tubes no thinner.
 * Where the host is a speck, the child adds nothing to it.
 */
export const HOST_RADIUS = 5;
export const ENTRY_SIZE = 6;

const HOST_RATIO = 4;

interface Child {
  shape: Shape;
  marks: number;
  widestFactor: number;
  widestSet: number;
}

export function outlineOf(children: Child[], placements: number[]): Float64Array {
  const outline = new Float64Array(children.length * ENTRY_SIZE);
  for (let index = 0, marks = 0; index < children.length; marks += children[index++].marks) {
    const { centerX, centerY, centerZ, radius } = children[index].shape;
    const at = index * PLACEMENT_SIZE;
    const entry = index * ENTRY_SIZE;
    for (let axis = 0; axis < 3; axis++)
      outline[entry + axis] =
        placements[at + axis] + turned(placements, at + axis, centerX, centerY, centerZ);
    outline[entry + RADIUS] = radius * placements[at + AT_SCALE];
    outline[entry + MARKS_BEFORE] = marks;
  }
  for (let index = 0; index < children.length; index++)
    outline[index * ENTRY_SIZE + HOST_RADIUS] = hostRadiusOf(index, children, outline);
  return outline;
}

function hostRadiusOf(index: number, children: Child[], outline: Float64Array): number {
  const { marks, widestFactor, widestSet } = children[index];
  const entry = index * ENTRY_SIZE;
  const radius = outline[entry + RADIUS];
  let smallest = Infinity;
  for (let other = 0, at = 0; other < children.length; other++, at += ENTRY_SIZE) {
    const host = children[other];
    const hostRadius = outline[at + RADIUS];
    if (hostRadius <= radius * HOST_RATIO || hostRadius >= smallest || host.marks < marks * HOST_RATIO)
      continue;
    if (host.widestFactor < widestFactor || host.widestSet < widestSet) continue;
    const dx = outline[at] - outline[entry];
    const dy = outline[at + 1] - outline[entry + 1];
    const dz = outline[at + 2] - outline[entry + 2];
    if (Math.sqrt(dx * dx + dy * dy + dz * dz) <= hostRadius + 2 * radius) smallest = hostRadius;
  }
  return smallest;
}
