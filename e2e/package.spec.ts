// The package as strangers get it: built from a clean copy of the sources, and installed elsewhere.

import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { build, createServer, preview } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const INSTALL = 'npm install --no-audit --no-fund --prefer-offline';
const INSTALL_TIMEOUT_MS = 600_000;
const BUILD_INPUTS = ['src', 'workers', 'shaders', 'presets', 'public', 'scripts', 'tsconfig'];

const CONSUMER = {
  'index.html':
    '<!doctype html><canvas style="width: 200px; height: 200px"></canvas><output></output><button>Dispose</button><script type="module" src="main.ts"></script>',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, target: 'es2022', module: 'nodenext', types: [] },
    files: ['main.ts'],
  }),
  'main.ts': `
    import { chunks, measure, parse } from 'charnia';
    import { mountViewer } from 'charnia/viewer';

    const source = 'axiom: F\\ndepth: 17\\nwidth: 20\\ncolors: red\\nbackground: blue\\nF -> FF';
    const { system } = parse(source);
    if (!system) throw new Error('no system');
    const segments: bigint = (await measure(system)).segments;
    let count = 0;
    for await (const chunk of chunks(system)) count += chunk.count;
    const endless = parse(source, { depth: 60 }).system!;
    const stop = await (async () => {
      for await (const _ of chunks(endless, { signal: AbortSignal.timeout(20) }));
    })().catch((error: Error) => error.name);
    document.querySelector('output')!.textContent = [segments, count, stop].join();

    const viewer = mountViewer(document.querySelector('canvas')!, {
      source,
      onStatus: ({ state }) => { document.body.dataset.state = state; },
    });
    document.querySelector('button')!.onclick = () => viewer.dispose();
    // @ts-expect-error The types are real ones, not any.
    (() => viewer.setSource(1));
    // @ts-expect-error
    (() => parse(source, { depth: '1' }));
  `,
};

let scratch = '';
let sources = '';
let consumer = '';

function run(command: string, cwd: string): string {
  // What `npm test` passes on would point a nested npm back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_config_(local_)?prefix$/i.test(key)),
  );
  return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

function newProject(name: string, files: Record<string, string> = {}): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries({
    'package.json': '{"private":true,"type":"module"}',
    ...files,
  })) {
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

/** Starts the installed command, and stops it when `use` is done with its address. */
async function serving(
  project: string,
  source: string,
  use: (address: string) => Promise<void>,
): Promise<void> {
  const bin = join(project, 'node_modules/charnia/dist/cli/charnia.mjs');
  const child = spawn(process.execPath, [bin, source, '--port', '0', '--no-open'], { cwd: project });
  try {
    const [address] = await once(createInterface(child.stdout), 'line');
    await use(address);
  } finally {
    child.kill();
  }
}

/** The colour of a point of the first canvas, given in shares of its size. */
async function colorAt(page: Page, x: number, y: number): Promise<number[]> {
  const bytes = [...(await page.locator('canvas#view, body > canvas').first().screenshot())];
  return page.evaluate(
    async ({ bytes, x, y }) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context?.drawImage(image, -Math.floor(x * image.width), -Math.floor(y * image.height));
      return [...(context?.getImageData(0, 0, 1, 1).data.subarray(0, 3) ?? [])];
    },
    { bytes, x, y },
  );
}

async function checkConsumerPage(page: Page, address: string | undefined): Promise<void> {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(address ?? '');
  await expect(page.locator('output')).toHaveText('131072,131072,TimeoutError');
  await expect(page.locator('body')).toHaveAttribute('data-state', 'done');
  await expect.poll(() => colorAt(page, 0.5, 0.5)).toEqual([255, 0, 0]);
  expect(await colorAt(page, 0.1, 0.5)).toEqual([0, 0, 255]);
  expect(page.workers()).toHaveLength(1);
  await page.getByRole('button').click();
  await expect.poll(() => page.workers()).toEqual([]);
  expect(errors).toEqual([]);
}

test.beforeAll(() => {
  test.setTimeout(INSTALL_TIMEOUT_MS);
  scratch = mkdtempSync(join(tmpdir(), 'charnia-package-'));
  sources = join(scratch, 'sources');
  for (const entry of readdirSync(root, { withFileTypes: true })) {
    const isInput = entry.isDirectory()
      ? BUILD_INPUTS.includes(entry.name)
      : !/^\.git$|\.tgz$/.test(entry.name);
    if (isInput) cpSync(join(root, entry.name), join(sources, entry.name), { recursive: true });
  }
  run('git init -q && git add -A', sources);
  run(
    'git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit -q -m Sources',
    sources,
  );
  symlinkSync(join(root, 'node_modules'), join(sources, 'node_modules'), 'junction');
  const tarball = run('npm pack --silent', sources).trim().split('\n').at(-1);
  consumer = newProject('consumer', CONSUMER);
  run(`${INSTALL} "${join(sources, tarball ?? '')}"`, consumer);
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the tarball holds the build and its licences, and needs no other package', () => {
  const installed = join(consumer, 'node_modules/charnia');
  const files = readdirSync(installed, { recursive: true, encoding: 'utf8' });
  expect(readdirSync(join(consumer, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'charnia',
  ]);
  expect(
    readdirSync(installed)
      .filter((name) => name !== 'README.md')
      .sort(),
  ).toEqual(['LICENSE', 'dist', 'package.json']);
  expect(files.filter((file) => /\.test\.|\.map$|(?<!\.d)\.tsx?$/.test(file))).toEqual([]);
  for (const [part, bundled] of Object.entries({ cli: 'commander', library: 'twgl.js', page: 'comlink' })) {
    expect(readFileSync(join(installed, 'dist', part, 'third-party-notices.txt'), 'utf8')).toContain(
      `\n${bundled} `,
    );
  }
});

test('the installed command and library run in Node', () => {
  expect(JSON.parse(run('npx --no charnia stats dragon --depth 50 --json', consumer)).segments).toBe(
    '1125899906842624',
  );
  run('npx --no charnia render hilbert --depth 2 -o a.csv', consumer);
  expect(readFileSync(join(consumer, 'a.csv'), 'utf8').trimEnd().split('\n')).toHaveLength(16);
  const script =
    "import { measure, parse } from 'charnia'; console.log(String((await measure(parse('axiom: FFF').system)).segments));";
  writeFileSync(join(consumer, 'node.js'), script);
  expect(run('node node.js', consumer).trim()).toBe('3');
});

test('the installed command shows a file, and shows it again when it is saved', async ({ page }) => {
  const save = (background: string): void =>
    writeFileSync(join(consumer, 'a.lsys'), `axiom: F\nbackground: ${background}`);
  save('blue');
  await serving(consumer, 'a.lsys', async (address) => {
    await page.goto(`${address}&ui=0`);
    await expect.poll(() => colorAt(page, 0.1, 0.5)).toEqual([0, 0, 255]);
    save('lime');
    await expect.poll(() => colorAt(page, 0.1, 0.5)).toEqual([0, 255, 0]);
  });
});

test('both entries have types that check', () => {
  expect(run(`node "${join(root, 'node_modules/typescript/bin/tsc')}" -p .`, consumer)).toBe('');
});

test("both entries work under Vite's development server", async ({ page }) => {
  const server = await createServer({ root: consumer, logLevel: 'warn', server: { host: '127.0.0.1' } });
  try {
    await server.listen();
    await checkConsumerPage(page, server.resolvedUrls?.local[0]);
  } finally {
    await server.close();
  }
});

test('both entries work in a Vite build', async ({ page }) => {
  await build({ root: consumer, logLevel: 'warn' });
  const server = await preview({ root: consumer, logLevel: 'warn', preview: { host: '127.0.0.1' } });
  try {
    await checkConsumerPage(page, server.resolvedUrls?.local[0]);
  } finally {
    await server.close();
  }
});

test('it installs from a git URL, and serves the viewer', async ({ page }) => {
  test.setTimeout(INSTALL_TIMEOUT_MS);
  const project = newProject('from-git');
  run(`${INSTALL} "git+${pathToFileURL(sources)}"`, project);
  expect(existsSync(join(project, 'node_modules/charnia/src'))).toBe(false);
  expect(run('npx --no charnia expand dragon --depth 0', project).trim()).toBe('FX');
  await serving(project, 'koch-snowflake', async (address) => {
    await page.goto(new URL(address).origin);
    await expect(page.locator('body')).toHaveAttribute('data-state', 'done');
    expect(page.url()).toContain('#preset=koch-snowflake');
  });
});
