export const EXIT = { badInput: 1, wrongUsage: 2 } as const;

/** Ends the command with these lines on standard error. */
export class Failure extends Error {
  readonly lines: string[];
  readonly exitCode: number;

  constructor(lines: string | string[], exitCode: number = EXIT.badInput) {
    super([lines].flat().join('\n'));
    this.lines = [lines].flat();
    this.exitCode = exitCode;
  }
}

export function usageFailure(message: string): Failure {
  return new Failure(`charnia: ${message}`, EXIT.wrongUsage);
}

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** The cause of an error in plain words, without the system call and paths that Node adds. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}
