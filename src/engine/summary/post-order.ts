import { type Task, WORK_PER_STEP } from '../task.ts';

/** A result for each node of a graph, made from those of its children. */
export interface Reduction<Node> {
  isKnown(node: Node): boolean;
  /** Those whose results it needs. */
  childrenOf(node: Node): Node[];
  /** Works its result out and keeps it. */
  reduce(node: Node, children: Node[]): void;
}

const WORK_PER_NODE = 60;

/** Reduces each node under a root after its children. Summaries may nest deeper than the call stack reaches. */
export function* inPostOrder<Node>(root: Node, { isKnown, childrenOf, reduce }: Reduction<Node>): Task {
  const open = isKnown(root) ? [] : [{ node: root, children: childrenOf(root), next: 0 }];
  for (let work = 0; open.length > 0; work += WORK_PER_NODE) {
    const top = open[open.length - 1];
    const child = top.children[top.next++];
    if (child === undefined) {
      reduce(top.node, top.children);
      open.pop();
    } else if (!isKnown(child)) {
      open.push({ node: child, children: childrenOf(child), next: 0 });
    }
    if (work < WORK_PER_STEP) continue;
    yield { work, progress: 0 };
    work = 0;
  }
}
