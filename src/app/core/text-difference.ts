import type { TextEdit } from '../../language/diagnostic.ts';

/** The one smallest edit that turns a text into another. */
export function textDifference(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  let tail = 0;
  while (
    tail < shorter - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

const SHORTEST_WORK_CHARS = 12;

/** Whether `after` is another text altogether, and not an edit of `before`. */
export function replacesMost(before: string, after: string): boolean {
  const { from, to } = textDifference(before, after);
  return to - from > Math.max(SHORTEST_WORK_CHARS, before.length / 2);
}
