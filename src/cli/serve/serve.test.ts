import { once } from 'node:events';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type IncomingMessage, type RequestOptions, request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Sandbox } from '../testing/sandbox.ts';

const sandbox = new Sandbox();
const PAGE = '<html><head></head></html>';

beforeAll(() => {
  mkdirSync(join(sandbox.dist, 'page/assets'), { recursive: true });
  writeFileSync(join(sandbox.dist, 'page/index.html'), PAGE);
  writeFileSync(join(sandbox.dist, 'page/assets/a.js'), 'script');
});

async function serve(args = '--port 0', input = ''): Promise<URL> {
  const child = sandbox.start(`${args} --no-open`);
  child.stdin.end(input);
  const [line] = await once(createInterface(child.stdout), 'line');
  return new URL(line);
}

async function get(
  { hostname, port }: URL,
  path: string,
  options: RequestOptions = {},
): Promise<IncomingMessage> {
  const [response] = await once(
    request({ hostname, port, path, agent: false, ...options }).end(),
    'response',
  );
  onTestFinished(() => void response.on('error', () => undefined).destroy());
  return response;
}

async function* messagesFrom(address: URL): AsyncGenerator<unknown> {
  for await (const line of createInterface(await get(address, '/source-events'))) {
    if (line) yield JSON.parse(line.slice('data: '.length));
  }
}

test('the page and its files are served on loopback', async () => {
  const address = await serve();
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await text(await get(address, '/?a=1'))).toBe(PAGE);
  const script = await get(address, '/assets/a.js');
  expect([script.headers['content-type'], await text(script)]).toEqual([
    'text/javascript; charset=utf-8',
    'script',
  ]);
});

test('nothing else is served', async () => {
  sandbox.write('a.lsys', 'axiom: F');
  const address = await serve();
  const paths = [
    '/../cli/charnia.mjs',
    '/%2e%2e/cli/charnia.mjs',
    '/..\\work\\a.lsys',
    '/a.lsys',
    '/assets/',
    '/%',
    '/source-events',
  ];
  for (const path of paths) expect((await get(address, path)).statusCode, path).toBe(404);
  expect((await get(address, '/', { method: 'POST' })).statusCode).toBe(405);
});

test('only local host names are answered', async () => {
  const address = await serve('- --port 0', 'axiom: F');
  const statusFor = async (host: string): Promise<number | undefined> =>
    (await get(address, '/source-events', { headers: { host } })).statusCode;
  expect(await statusFor(`localhost:${address.port}`)).toBe(200);
  expect(await statusFor(`localhost.example:${address.port}`)).toBe(403);
});

test('a busy port is an error if it was asked for, and is otherwise passed over', async () => {
  const { port } = await serve('--depth 1');
  const stderr = expect.stringContaining(`port ${port} is in use`);
  expect(sandbox.run(`--port ${port} --no-open`)).toEqual({ status: 1, stdout: '', stderr });
  expect((await serve('--depth 1')).port).not.toBe(port);
});

test('the address and the bare root both open the source, and a link keeps its own hash', async () => {
  const address = await serve('hilbert --depth 3 --seed -2 --port 0');
  expect(address.hash).toBe('#preset=hilbert&depth=3&seed=-2');
  const [, src] = /<script src="(.+?)">/.exec(await text(await get(address, '/'))) ?? [];
  const script = await text(await get(address, `/${src}`));
  const hashAfter = (hash: string): string => {
    const location = { hash };
    const replaceState = (...args: string[]): unknown => Object.assign(location, { hash: args[2] });
    runInNewContext(script, { location, history: { replaceState } });
    return location.hash;
  };
  expect([hashAfter(''), hashAfter('#text=F')]).toEqual([address.hash, '#text=F']);
});

test('a file is sent at once, and after each kind of save', async () => {
  sandbox.write('a&b.lsys', 'axiom: F\r\n');
  const address = await serve('a&b.lsys --port 0');
  expect(address.hash).toBe('#file=a%26b.lsys');
  const messages = messagesFrom(address);
  const next = async (): Promise<unknown> => (await messages.next()).value;
  const name = 'a&b.lsys';
  expect(await next()).toEqual({ name, text: 'axiom: F\n' });
  sandbox.write(name, 'half-typ');
  expect(await next()).toEqual({ name, text: 'half-typ' });
  sandbox.write('swap', 'axiom: G');
  renameSync(sandbox.path('swap'), sandbox.path(name));
  expect(await next()).toEqual({ name, text: 'axiom: G' });
  rmSync(sandbox.path(name));
  expect(await next()).toEqual({ name, error: 'a&b.lsys cannot be read: there is no such file or folder.' });
  sandbox.write(name, 'axiom: FF');
  expect(await next()).toEqual({ name, text: 'axiom: FF' });
});

test('past three open streams, a page is answered briefly, and gets the file only if it is news', async () => {
  sandbox.write('a.lsys', 'axiom: F');
  const address = await serve('a.lsys --port 0');
  const streams = Array.from({ length: 3 }, () => messagesFrom(address));
  for (const stream of streams) await stream.next();
  const ask = async (headers) => text(await get(address, '/source-events', { headers }));
  const first = await ask({});
  expect(first).toMatch(/^data: .*"axiom: F"}\n\nevent: pause\n/);
  const headers = { 'last-event-id': /^id: (.+)$/m.exec(first)[1] };
  expect(await ask(headers)).toMatch(/^event: pause\n/);
  sandbox.write('a.lsys', 'axiom: FF');
  await streams[0].next();
  expect(await ask(headers)).toContain('"axiom: FF"');
});

test('a collection on standard input is sent whole', async () => {
  const file = 'A {\nAngle 4\nAxiom F\n}\nB {\nAngle 4\nAxiom F\n}\n';
  expect((await serve('- --port 0', file)).hash).toBe('#file=stdin');
  const address = await serve('- --entry b --port 0', file);
  expect(address.hash).toBe('#file=stdin&entry=B');
  expect((await messagesFrom(address).next()).value).toEqual({ name: 'stdin', text: file });
});

test('serving goes on where no browser can be started', async () => {
  const child = sandbox.start('--port 0', { PATH: sandbox.dist });
  const [[line], [warning]] = await Promise.all(
    [child.stdout, child.stderr].map((stream) => once(createInterface(stream), 'line')),
  );
  expect(warning).toContain('open the address yourself');
  expect((await get(new URL(line), '/')).statusCode).toBe(200);
});
