import { IN_PLACE } from './placement.ts';
import { CHILDREN_PER_GROUP, Subtree } from './subtree.ts';

/** Makes a tree of a long run of marks. Each group is closed as it fills, so no list of them all is ever made. */
export class Gatherer {
  /** The open group at each height, the lowest first. */
  private readonly groups = [new Subtree()];

  /** `room` is how many more marks it takes. */
  constructor(public room: number) {}

  add(child: Subtree, placement: Float64Array, height = 0): void {
    if (height === 0 && this.room-- <= 0) return;
    const { groups } = this;
    groups[height] ??= new Subtree();
    const group = groups[height];
    group.add(child, placement);
    if (group.children.length < CHILDREN_PER_GROUP) return;
    group.close();
    groups[height] = new Subtree();
    this.add(group, IN_PLACE, height + 1);
  }

  close(): Subtree {
    return this.groups.reduce((lower, group) => {
      group.add(lower, IN_PLACE);
      group.close();
      return group;
    }, new Subtree());
  }
}
