import type { Task } from '../../task.ts';
import type { Viewport } from '../../view/viewport.ts';
import type { Subtree } from '../summary/subtree.ts';
import { Emitter } from './emitter.ts';
import { Footprint } from './footprint.ts';
import { Lens } from './lens.ts';
import { Selector } from './selector.ts';

/** About how much of a view's time goes by before its first chunk. */
const SELECTING_SHARE = 0.7;

/** What a viewport shows of a tree's first `limit` marks, in path order, at a cost that follows the pixels. */
export function* viewOf(root: Subtree, isSolid: boolean, viewport: Viewport, limit = Infinity): Task {
  const lens = new Lens(viewport, root);
  const footprint = new Footprint(lens, isSolid);
  const selection = yield* new Selector(root, lens, footprint, isSolid, limit).select(SELECTING_SHARE);
  yield* new Emitter(root, selection, lens, footprint, isSolid).chunks(SELECTING_SHARE);
}
