import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Failure, reasonOf } from '../failure.ts';

export const HOST = '127.0.0.1';
/** The browser keeps saved systems for each port, so the usual port is a fixed one. */
export const DEFAULT_PORT = 5580;
const PORTS_TO_TRY = 20;
const ANY_FREE_PORT = 0;
/** Windows reserves whole ranges of ports, and refuses them with EACCES. */
const UNAVAILABLE_CODES = ['EADDRINUSE', 'EACCES'];

/** Returns the port. One that was asked for is never swapped for another, because a script may rely on it. */
export async function listen(server: Server, wanted: number | undefined): Promise<number> {
  for (let tried = 0; ; tried++) {
    const port = wanted ?? (tried < PORTS_TO_TRY ? DEFAULT_PORT + tried : ANY_FREE_PORT);
    try {
      await once(server.listen(port, HOST), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (wanted === undefined && port !== ANY_FREE_PORT && UNAVAILABLE_CODES.includes(code)) continue;
      throw new Failure(
        code === 'EADDRINUSE'
          ? `charnia: port ${wanted ?? DEFAULT_PORT} is in use; choose another with --port, or 0 for any free one`
          : `charnia: cannot listen on port ${port}: ${reasonOf(error)}`,
      );
    }
  }
}
