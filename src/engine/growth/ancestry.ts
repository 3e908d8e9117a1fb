import { withRoom } from '../grow.ts';
import type { RewriteObserver } from '../rewrite/generation-rewriter.ts';

/** Follows a word through rewrites, and tells from which of its first modules each later one comes. */
export class Ancestry implements RewriteObserver {
  /** For each module of the latest word, the index of its ancestor. They never decrease. */
  ancestors: Int32Array;
  private next = new Int32Array(0);
  private read = 0;
  private written = 0;

  /** `isJoined` has an entry for each first module, which is set once it is replaced along with the one before. */
  constructor(private readonly isJoined: Uint8Array) {
    this.ancestors = new Int32Array(isJoined.length).map((_, index) => index);
  }

  replaced(from: number, to: number, count: number): void {
    const ancestor = this.ancestors[from];
    this.copyUpTo(from, count);
    for (let i = ancestor + 1; i <= this.ancestors[to - 1]; i++) this.isJoined[i] = 1;
    for (let i = 0; i < count; i++) this.next[this.written++] = ancestor;
    this.read = to;
  }

  swept(): void {
    this.copyUpTo(this.ancestors.length, 0);
    this.ancestors = this.next.subarray(0, this.written);
    this.next = new Int32Array(0);
    this.read = this.written = 0;
  }

  private copyUpTo(end: number, spare: number): void {
    this.next = withRoom(this.next, this.written + end - this.read + spare);
    while (this.read < end) this.next[this.written++] = this.ancestors[this.read++];
  }
}
