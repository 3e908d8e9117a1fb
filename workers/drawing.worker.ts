import { expose, transfer } from 'comlink';
import { buffersOf } from '../src/engine/flat/geometry/chunk.ts';
import { buffersOfImpostors } from '../src/engine/flat/impostors/impostors.ts';
import { type Reply, Session } from '../src/engine/protocol/session.ts';

class TransferringSession extends Session {
  override next(id: number): Reply {
    const reply = super.next(id);
    // Comlink looks for the mark on the returned value alone, and would silently copy a marked chunk.
    const { chunk, impostors } = reply;
    return transfer(reply, [
      ...(chunk ? buffersOf(chunk) : []),
      ...(impostors ? buffersOfImpostors(impostors) : []),
    ]);
  }
}

expose(new TransferringSession());
