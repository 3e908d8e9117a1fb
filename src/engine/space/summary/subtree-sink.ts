import type { SpotShape } from '../../view/marks.ts';
import { COLOR, type MarkSink, type Polygon } from '../turtle/turtle.ts';
import { AT_BRANCH, AT_COLOR_SHIFT, AT_HEADING, AT_LEFT, AT_SCALE, IN_PLACE } from './placement.ts';
import { Subtree } from './subtree.ts';
import { fillOf } from './triangles.ts';

const MOST_KNOWN_TUBES = 1 << 16;

/** Makes a placed subtree of each mark. */
export class SubtreeSink implements MarkSink {
  /** What the marks are added to. */
  into: { add(mark: Subtree, placement: Float64Array): void } = new Subtree();
  private readonly placement = IN_PLACE.slice();
  /** By a mix of colour and widths that two tubes seldom share. */
  private readonly tubes = new Map<number, { color: number; tube: Subtree }>();

  constructor(private readonly colorCount: number) {}

  addTube(state: number[], distance: number, startWidth: number, endWidth: number, branch: number): void {
    const placement = this.placementOf(state, distance, branch);
    // A tube is the same however it is rolled.
    for (let i = AT_LEFT; i < AT_SCALE; i++) placement[i] = 0;
    this.into.add(this.tubeOf(state[COLOR], startWidth, endWidth), placement);
  }

  addSpot(state: number[], shape: SpotShape, diameter: number, branch: number): void {
    const spot = Subtree.spot([state[COLOR], this.colorCount], shape);
    this.into.add(spot, this.placementOf(state, diameter, branch));
  }

  addPolygon({ corners: outline, color, branch }: Polygon): void {
    const { corners, triangles } = fillOf(outline);
    this.placement.set(IN_PLACE);
    this.placement[AT_BRANCH] = branch;
    this.into.add(
      Subtree.polygon([color, this.colorCount], new Float64Array(corners), new Uint32Array(triangles)),
      this.placement,
    );
  }

  /** Where a turtle stands. It is good until the next call. */
  placementOf(state: number[], scale: number, branch: number): Float64Array {
    const { placement } = this;
    for (let i = 0; i < AT_SCALE; i++) placement[i] = i < AT_HEADING ? state[i] : state[i] * scale;
    placement[AT_SCALE] = Math.abs(scale);
    placement[AT_BRANCH] = branch;
    placement[AT_COLOR_SHIFT] = 0;
    return placement;
  }

  private tubeOf(color: number, startWidth: number, endWidth: number): Subtree {
    const key = color + startWidth * Math.PI + endWidth * Math.E;
    const known = this.tubes.get(key);
    if (known?.color === color && known.tube.startWidth === startWidth && known.tube.endWidth === endWidth)
      return known.tube;
    if (this.tubes.size > MOST_KNOWN_TUBES) this.tubes.clear();
    const tube = Subtree.tube([color, this.colorCount], startWidth, endWidth);
    this.tubes.set(key, { color, tube });
    return tube;
  }
}
