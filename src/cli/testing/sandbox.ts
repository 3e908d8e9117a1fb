import { type ChildProcessWithoutNullStreams, execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, beforeEach, onTestFinished, vi } from 'vitest';
import { run } from '../run.ts';

const BUILD_SCRIPT = fileURLToPath(new URL('../../../scripts/build.mjs', import.meta.url));
/** Every run has a small heap, and is killed if it hangs. */
const HEAP_MB = 256;
const KILL_AFTER_MS = 50_000;
/** Node would spend a third of each run on loading certificates, which the command never uses. */
const ENV: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A fresh build of the command for one test file, and an empty working folder for each test. */
export class Sandbox {
  /** Where the build is, laid out as `dist` is. */
  readonly dist = mkdtempSync(join(tmpdir(), 'charnia-cli-'));
  private readonly cwd = join(this.dist, 'work');

  constructor() {
    beforeAll(() => {
      execFileSync(process.execPath, [BUILD_SCRIPT, '--out', this.dist, 'cli']);
    }, KILL_AFTER_MS);
    beforeEach(() => {
      rmSync(this.cwd, { recursive: true, force: true });
      mkdirSync(this.cwd);
    });
    afterAll(() => rmSync(this.dist, { recursive: true, force: true }));
  }

  /** Like `run`, but from the sources and in this process, which saves the start of one. */
  async call(commandLine: string, input = ''): Promise<Run> {
    const output = { stdout: '', stderr: '' };
    const stdin = Readable.from([Buffer.from(input)]) as typeof process.stdin;
    const spies = [
      vi.spyOn(process, 'stdin', 'get').mockReturnValue(stdin),
      ...(['stdout', 'stderr'] as const).map((name) =>
        vi.spyOn(process[name], 'write').mockImplementation((data) => {
          output[name] += Buffer.from(data).toString();
          return true;
        }),
      ),
    ];
    const home = process.cwd();
    process.chdir(this.cwd);
    try {
      const status = await run(commandLine.split(' '));
      return { status, ...output };
    } finally {
      process.chdir(home);
      for (const spy of spies) spy.mockRestore();
    }
  }

  /** Runs the build in a process of its own. `commandLine` is split at spaces. */
  run(commandLine: string, input: string | Buffer = ''): Run {
    const options = {
      cwd: this.cwd,
      input,
      env: ENV,
      timeout: KILL_AFTER_MS,
      maxBuffer: 2 ** 28,
      encoding: 'utf8',
    } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, this.argv(commandLine), options);
    return { status, stdout, stderr };
  }

  start(commandLine: string, env = ENV): ChildProcessWithoutNullStreams {
    const child = spawn(process.execPath, this.argv(commandLine), { cwd: this.cwd, env });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }

  path(name: string): string {
    return join(this.cwd, name);
  }

  write(name: string, content: string | Buffer): void {
    writeFileSync(this.path(name), content);
  }

  read(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  files(): string[] {
    return readdirSync(this.cwd);
  }

  private argv(commandLine: string): string[] {
    return [`--max-old-space-size=${HEAP_MB}`, join(this.dist, 'cli/charnia.mjs'), ...commandLine.split(' ')];
  }
}
