import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

const IMPORT = /(?<=(?:\bfrom |\bimport[ (])['"])[^'"]+(?=['"])/g;

/** Writes the `.d.ts` files of the entries and of what their types refer to, and no others. */
export function writeDeclarations(root, entries, outFolder) {
  const emitted = mkdtempSync(join(tmpdir(), 'charnia-types-'));
  try {
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const args = [tsc, '-p', 'tsconfig/library.json', '--outDir', emitted];
    execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });

    // A set's iterator also visits what is added on the way.
    const sources = new Set(entries.map((entry) => join(entry)));
    for (const source of sources) {
      const file = source.replace(/\.ts$/, '.d.ts');
      const text = readFileSync(join(emitted, file), 'utf8').replace(IMPORT, (path) => {
        if (!path.startsWith('.'))
          throw new Error(`The public types in ${source} need '${path}', which users lack.`);
        sources.add(join(dirname(source), path));
        return path.replace(/\.ts$/, '.js');
      });
      const target = join(outFolder, relative('src', file));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
