import { Subtree } from './subtree.ts';

/** All that one symbol does with some depth left, for a turtle that starts at the origin along the axes, with a step of 1. */
export class SpaceSummary {
  readonly subtree = new Subtree();
  /** The turtle's state at the end. */
  exit: number[] = [];
  segments = 0n;
  polygons = 0n;
  spots = 0n;

  addPart(part: SpaceSummary, placement: Float64Array): void {
    this.subtree.add(part.subtree, placement);
    this.segments += part.segments;
    if (part.subtree.polygons > 0) this.polygons += part.polygons;
    if (part.subtree.spots > 0) this.spots += part.spots;
  }

  /** Takes a single mark. */
  add(mark: Subtree, placement: Float64Array): void {
    this.subtree.add(mark, placement);
    if (mark.tubes > 0) this.segments++;
    else if (mark.polygons > 0) this.polygons++;
    else this.spots++;
  }
}
