import { expose, transfer } from 'comlink';
import { buffersOfImpostors } from '../src/engine/flat/impostors/impostors.ts';
import { OnDemand } from '../src/engine/protocol/on-demand.ts';
import { type Reply, Session } from '../src/engine/protocol/session.ts';
import { buffersOf } from '../src/engine/view/chunk.ts';
import { buffersOfMarks } from '../src/engine/view/marks.ts';

const WAIT_MS = 4;

const extras = new OnDemand(() => import('../src/engine/extras.ts'));
const space = new OnDemand(() => import('../src/engine/space/space-dimension.ts'));
const session = new Session({ extras: () => extras.get(), space: () => space.get() });

function next(id: number): Reply | Promise<Reply> {
  const reply = session.next(id);
  if (reply.isWaiting) return new Promise((resolve) => setTimeout(resolve, WAIT_MS, reply));
  // Comlink looks for the mark on the returned value alone, and would silently copy a marked chunk.
  const { chunk, impostors, marks, image } = reply;
  return transfer(reply, [
    ...(chunk ? buffersOf(chunk) : []),
    ...(impostors ? buffersOfImpostors(impostors) : []),
    ...(marks ? buffersOfMarks(marks) : []),
    ...(image ? [image.pixels.buffer] : []),
  ]);
}

expose({
  start: session.start.bind(session),
  drop: session.drop.bind(session),
  segmentAt: session.segmentAt.bind(session),
  next,
});
