import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import type { SourceFeed } from './source-feed.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** Any other name is a site that has pointed its own name at this machine. The port may be forwarded. */
const LOCAL_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const OPENING_SCRIPT = 'open-source.js';

/** Serves the built page, which starts at `hash` unless its address has one. */
export function createPageServer(folder: string, hash: string, feed: SourceFeed | null): Server {
  // A request only ever picks from this list, so no path can lead anywhere else.
  const files = new Map(filesIn(folder, '/'));
  files.set('/', join(folder, 'index.html'));

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path] = (request.url ?? '').split('?');
    if (!LOCAL_HOST.test(request.headers.host ?? ''))
      return send(response, 403, '.txt', 'Use 127.0.0.1 or localhost.\n');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return send(response.setHeader('Allow', 'GET, HEAD'), 405, '.txt', 'Only GET and HEAD are served.\n');
    }
    if (feed && path === '/source-events' && request.method === 'GET') return feed.subscribe(response);
    if (hash && path === `/${OPENING_SCRIPT}`) {
      // A server never sees the hash, so a redirect would also replace that of every link.
      return send(
        response,
        200,
        '.js',
        `if (!location.hash) history.replaceState(null, '', ${JSON.stringify(hash)});\n`,
      );
    }
    const file = files.get(path);
    if (!file) return send(response, 404, '.txt', 'Not found.\n');
    const body = await readFile(file);
    const opensSource = hash && file === files.get('/');
    send(response, 200, extname(file), opensSource ? withOpeningScript(body.toString()) : body);
  }

  return createServer((request, response) => {
    answer(request, response).catch(() => send(response, 500, '.txt', 'This file cannot be read.\n'));
  });
}

function* filesIn(folder: string, urlPath: string): Generator<[urlPath: string, file: string]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesIn(path, `${urlPath}${encodeURI(entry.name)}/`);
    else if (entry.isFile()) yield [urlPath + encodeURI(entry.name), path];
  }
}

/** The page's own scripts are modules, which wait for the whole document. */
function withOpeningScript(html: string): string {
  return html.replace('</head>', `<script src="${OPENING_SCRIPT}"></script></head>`);
}

function send(response: ServerResponse, status: number, extension: string, body: string | Buffer): void {
  response.writeHead(status, {
    'Content-Type': MEDIA_TYPES[extension] ?? 'application/octet-stream',
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}
