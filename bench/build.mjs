import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';

/** The module `bench:product`, through which the engine's benchmark reaches a tree of any age. */
function productModule(root) {
  const has = (file) => existsSync(join(root, 'src', file));
  const from = (file) => `from ${JSON.stringify(join(root, 'src', file))};`;
  const chunk = has('engine/view/chunk.ts') ? 'engine/view/chunk.ts' : 'engine/flat/geometry/chunk.ts';
  const code = [
    has('engine/create-engine.ts')
      ? `export { createEngine } ${from('engine/create-engine.ts')}`
      : `import { Engine } ${from('engine/engine.ts')} export const createEngine = (system) => new Engine(system);`,
    `export { bytesOf, readLine } ${from(chunk)}`,
    `export { finish } ${from('engine/task.ts')}`,
    `export { loadSystem } ${from('export/load.ts')}`,
    `export { writeFile } ${from('export/write-file.ts')}`,
    `export { DiagnosticError } ${from('language/diagnostic.ts')}`,
    `export { parse } ${from('language/parse.ts')}`,
  ].join('\n');
  return {
    name: 'product',
    resolveId: (id) => (id === 'bench:product' ? '\0product' : null),
    load: (id) => (id === '\0product' ? code : null),
  };
}

/** A source tree to measure. The benchmark's own code always comes from the working tree. */
export class Build {
  static ofWorkingTree() {
    return new Build('the working tree', resolve('.'));
  }

  /** Unpacks a commit under `.cache`, with the working tree's packages. Null if Git knows no such commit. */
  static ofRevision(revision) {
    let commit;
    try {
      const args = [
        'rev-parse',
        '--short',
        '--verify',
        '--quiet',
        '--end-of-options',
        `${revision}^{commit}`,
      ];
      commit = execFileSync('git', args, { encoding: 'utf8' }).trim();
    } catch {
      return null;
    }
    const root = resolve('.cache/against');
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    const input = execFileSync('git', ['archive', commit], { maxBuffer: Infinity });
    execFileSync('tar', ['-xf', '-'], { input, cwd: root });
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
    return new Build(commit, root);
  }

  constructor(name, root) {
    this.name = name;
    this.root = root;
    this.out = join(root, '.cache/bench');
  }

  /** Returns the path of the published module. */
  library() {
    const args = ['scripts/build.mjs', '--out', this.out, 'library'];
    execFileSync(process.execPath, args, { cwd: this.root, stdio: 'inherit' });
    return join(this.out, 'library/index.js');
  }

  /** Bundles a script of `bench/engine` with this tree's TypeScript, and returns its path. */
  async engineScript(name) {
    const outDir = join(this.out, name);
    await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      plugins: [productModule(this.root)],
      build: { ssr: `bench/engine/${name}.mjs`, outDir },
      ssr: { noExternal: ['culori'] },
    });
    return join(outDir, `${name}.js`);
  }

  async servePage() {
    const config = {
      root: this.root,
      logLevel: 'warn',
      build: { outDir: join(this.out, 'page') },
      preview: { host: '127.0.0.1', port: 0 },
    };
    await build(config);
    const server = await preview(config);
    return { address: server.resolvedUrls.local[0], close: () => server.close() };
  }
}
