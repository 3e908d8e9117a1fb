import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';

const HOST = '127.0.0.1';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, HOST), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitGTK's WebDriver server. `send` makes a request of it, and throws if that is refused. */
export async function startDriver() {
  const port = await freePort();
  const child = spawn(process.env.WEBKIT_DRIVER ?? 'WebKitWebDriver', [`--host=${HOST}`, `--port=${port}`], {
    stdio: 'ignore',
  });
  await once(child, 'spawn').catch((cause) => {
    throw new Error('WebKitWebDriver did not start. docs/development.md says how to install it.', { cause });
  });
  const send = async (method, path, body) => {
    const response = await fetch(`http://${HOST}:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}: ${value.message}`);
    return value;
  };
  const stop = () => child.kill();
  process.once('exit', stop);
  await expect(() => send('GET', '/status')).toPass({ timeout: 30_000 });
  return { send, stop };
}
