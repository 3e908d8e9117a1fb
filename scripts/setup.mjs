// Installs the dependencies when they are missing or the lock file has changed.
// With --if-absent, whatever npm itself has just installed is good enough.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const stampFile = new URL('node_modules/.lock-hash', root);
const lockHash = createHash('sha256')
  .update(readFileSync(new URL('package-lock.json', root)))
  .digest('hex');

const isInstalled = process.argv.includes('--if-absent')
  ? existsSync(new URL('node_modules/vite', root))
  : existsSync(stampFile) && readFileSync(stampFile, 'utf8') === lockHash;

if (!isInstalled) {
  // No dependency has an install script, and our own `prepare` would only build twice.
  // The other flags undo what an outer `npm install -g` or `npm pack --dry-run` passes on.
  const install = spawnSync('npm ci --include=dev --ignore-scripts --no-global --no-dry-run --prefix .', {
    cwd: root,
    shell: true,
    // Standard output is left to the outer command, such as `npm pack --json`.
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (install.status !== 0) process.exit(install.status ?? 1);
  writeFileSync(stampFile, lockHash);
}
