import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const PAGE_FOLDER = process.env.E2E_PAGE ?? 'dist/page';
const SUBFOLDER = '/some/folder/';
const MEDIA_TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves the built page from a subfolder under the strictest policy, with a feed like the command's. */
export async function startHost() {
  const listeners = new Set();
  const missing = [];
  let news = null;
  const send = (response) => response.write(`data: ${JSON.stringify(news)}\n\n`);
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const name = pathname.slice(SUBFOLDER.length) || 'index.html';
    if (name === 'source-events' && news) {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' });
      listeners.add(response);
      send(response);
      return;
    }
    const body =
      pathname.startsWith(SUBFOLDER) && (await readFile(join(PAGE_FOLDER, name)).catch(() => null));
    if (!body) missing.push(pathname);
    response.writeHead(body ? 200 : 404, {
      'Content-Type': MEDIA_TYPES[extname(name)] ?? 'text/plain',
      'Content-Security-Policy': "default-src 'self'",
    });
    response.end(body || '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${SUBFOLDER}`,
    missing,
    publish(next) {
      news = next;
      for (const listener of listeners) send(listener);
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
