import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const FILES = {
  'src/code.ts': 'one\ntwo\n',
  '.ci/run': 'one\ntwo\n',
  'docs/picture.png': 'one\r\ntwo\n',
  'test-data/unix.lsys': 'one\ntwo\n',
  'test-data/dos.l': 'one\r\ntwo\r\n',
};

test('a clone with the settings of Git for Windows changes no line ending', () => {
  const folder = mkdtempSync(join(tmpdir(), 'charnia-clone-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  // Under a Git hook, these variables would point Git at the real repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const git = (commandLine) =>
    execFileSync('git', `-c core.autocrlf=true ${commandLine}`.split(' '), {
      cwd: folder,
      env,
      stdio: 'pipe',
    });
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  copyFileSync(new URL('../.gitattributes', import.meta.url), join(folder, '.gitattributes'));
  git('init');
  git('-c core.safecrlf=false add .');
  git('-c user.name=Test -c user.email=test@example.com commit --no-gpg-sign --no-verify -m Test');
  git('clone . clone');
  const cloned = Object.keys(FILES).map((name) => [name, readFileSync(join(folder, 'clone', name), 'utf8')]);
  expect(Object.fromEntries(cloned)).toEqual(FILES);
});
