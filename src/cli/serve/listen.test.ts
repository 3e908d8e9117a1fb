import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { listen } from './listen.ts';

const CHOSEN_BY_SYSTEM = 49_152;

/** A server that fails with the code that `codeFor` gives for a port, if it gives one. */
function serverRefusing(codeFor) {
  const server = new EventEmitter();
  server.listen = (port) => {
    const code = codeFor(port);
    server.address = () => ({ port: port || CHOSEN_BY_SYSTEM });
    queueMicrotask(() => server.emit(code ? 'error' : 'listening', Object.assign(new Error(code), { code })));
    return server;
  };
  return server;
}

test.each([
  ['busy and reserved ports', (port) => ({ 5580: 'EACCES', 5581: 'EADDRINUSE' })[port], 5582],
  ['a reserved range that covers every usual port', (port) => port > 0 && 'EACCES', CHOSEN_BY_SYSTEM],
])('the search passes over %s', async (_, codeFor, port) => {
  expect(await listen(serverRefusing(codeFor), undefined)).toBe(port);
});

test.each([
  ['a reserved port that was asked for', 'EACCES', 5580, 'port 5580: permission is denied'],
  ['a ban on all ports', 'EACCES', undefined, 'port 0: permission is denied'],
  ['a fault that no other port would mend', 'EMFILE', undefined, 'port 5580: EMFILE'],
])('%s is an error', async (_, code, wanted, message) => {
  const server = serverRefusing(() => code);
  await expect(listen(server, wanted)).rejects.toThrow(`charnia: cannot listen on ${message}`);
});
