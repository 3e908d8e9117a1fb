import type { Task } from '../../task.ts';
import type { Viewport } from '../../view/viewport.ts';
import type { Subtree } from '../summary/subtree.ts';
import { Emitter } from './emitter.ts';
import { Occluder } from './occluder.ts';
import { OcclusionCuller } from './occlusion-culler.ts';
import { ViewTransform } from './view-transform.ts';

/** About how much of a view's time goes by before its first chunk. */
const SELECTING_SHARE = 0.7;

/** What a viewport shows of a tree's first `limit` marks, in path order, at a cost that follows the pixels. */
export function* viewOf(root: Subtree, isSolid: boolean, viewport: Viewport, limit = Infinity): Task {
  const view = new ViewTransform(viewport, root);
  const occluder = new Occluder(view, isSolid);
  const selection = yield* new OcclusionCuller(root, view, occluder, isSolid, limit).select(SELECTING_SHARE);
  yield* new Emitter(root, selection, view, occluder, isSolid).chunks(SELECTING_SHARE);
}
