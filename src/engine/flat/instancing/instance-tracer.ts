import { childHash, rootHash } from '../../rewrite/node-hash.ts';
import { Phase } from '../../rewrite/passes.ts';
import type { Checkpoint, Tracer } from '../../streamed/tracer.ts';
import { WORK_PER_STEP } from '../../task.ts';
import { CHUNK_LINES } from '../../view/chunk.ts';
import { deeperBy, PLAIN_STYLE, styleWithin } from '../../view/line-style.ts';
import { HEADING, SCALE, STYLE, Turtle, X, Y } from '../turtle/turtle.ts';
import type { InstancePlan, PlanNode, RuleChoice } from './instance-plan.ts';
import { END_LINE, FIRST_LINE, InstanceTrace, OUTER_STYLE, SUBTREE } from './instance-trace.ts';
import type { CachedSubtree } from './subtree-store.ts';

// One frame of the stack for each rule that is being read.
const NEXT_NODE = 0;
const HASH = 1;
const PASSES_LEFT = 2;
const NESTING = 3;
const FRAME_SIZE = 4;

const LEAST_ROOM_INSTANCES = 256;

/** Draws a stochastic system by instancing cached subtrees, without reading the symbols of its word. */
export class InstanceTracer implements Tracer<InstanceTrace> {
  readonly trace: InstanceTrace;
  symbols = 0;
  private readonly plan: InstancePlan;
  private readonly frames: Int32Array;
  /** One for each level of brackets, counted from the trunk. */
  private readonly poses: Float64Array;
  /** A pose is the start of the turtle's state, padded so that shifts can index it without overflow checks. */
  private readonly poseShift: number;
  private top = 0;

  constructor(plan: InstancePlan, depth: number) {
    const { code } = plan;
    const passes = plan.passes.countAt(depth);
    this.plan = plan;
    this.trace = new InstanceTrace(plan.subtrees.store, code);
    this.frames = new Int32Array((passes + 1) * FRAME_SIZE);
    this.frames.set([plan.axiomNode.id, rootHash(code.sites.system.seed), passes, 0]);
    this.poseShift = code.hasModes ? 3 : 2;
    this.poses = new Float64Array(plan.posesAt(passes) << this.poseShift);
    this.poses.set(new Turtle(code).state.subarray(0, 1 << this.poseShift));
  }

  get done(): boolean {
    return this.top < 0;
  }

  advance(): number {
    const { trace } = this;
    let work = 0;
    trace.clear();
    while (!this.done && trace.marks < CHUNK_LINES && work < WORK_PER_STEP) {
      trace.makeRoom(LEAST_ROOM_INSTANCES);
      work += this.walk(WORK_PER_STEP - work);
    }
    return work + trace.marks / 4;
  }

  checkpoint(): Checkpoint<Float64Array> {
    const levels = this.done ? 0 : this.frames[this.top + NESTING] + this.plan.deepestLevel + 1;
    return {
      bookmark: new Float64Array(this.frames.subarray(0, this.top + FRAME_SIZE)),
      turtle: this.poses.slice(0, levels << this.poseShift),
    };
  }

  goTo({ bookmark, turtle }: Checkpoint<Float64Array>): void {
    this.frames.set(bookmark);
    this.top = bookmark.length - FRAME_SIZE;
    this.poses.set(turtle);
  }

  /** Returns the work done, counted as for reading the same symbols, so that budgets mean the same. */
  private walk(maxWork: number): number {
    const { frames, poses, poseShift, trace } = this;
    const { nodes, subtrees, code, passes } = this.plan;
    const { interpretations } = passes;
    // Calls are dear until this loop has been compiled, which is much of a first run.
    const hasSections = passes.countAt(1) > 1;
    const { compass, hasModes, keepsBranches } = code;
    const { step, colorCount } = code.sites.system.turtle;
    const { cache, slotsPerUnit, unitsPerTurn } = compass;
    const { transforms, labels, scales } = trace;
    let { top } = this;
    let { count, marks: segments } = trace;
    const mostCount = trace.room;
    let length = 0;
    let symbols = 0;
    let work = 0;

    // The innermost rule's frame is kept here, and the stack holds only those that wait for it.
    let node: PlanNode | null = null;
    let parentHash = 0;
    let passesLeft = 0;
    let outerNesting = 0;

    while (segments < CHUNK_LINES && count < mostCount && work < maxWork) {
      if (node === null) {
        if (top < 0) break;
        node = nodes[frames[top + NEXT_NODE]];
        parentHash = frames[top + HASH];
        passesLeft = frames[top + PASSES_LEFT];
        outerNesting = frames[top + NESTING];
        top -= FRAME_SIZE;
      }
      const { kind, next, turn, indexInRule }: PlanNode = node;
      const from = (outerNesting + node.fromLevel) << poseShift;
      const nesting = outerNesting + node.level;
      const to = nesting << poseShift;
      const x = poses[from | X];
      const y = poses[from | Y];
      let heading: number = poses[from | HEADING] + turn;
      if (heading < 0) heading += unitsPerTurn;
      if (heading >= unitsPerTurn) heading -= unitsPerTurn;
      let scale = step;
      let style = PLAIN_STYLE;
      if (hasModes) {
        scale = poses[from | SCALE];
        style = poses[from | STYLE] | 0;
      }
      // What interpretation makes is no part of the word.
      const isCounted = passesLeft >= interpretations;
      if (isCounted) symbols += node.skippedSymbols;
      let cached = node.cached as CachedSubtree;
      node = next;

      if (kind !== null) {
        const hash = childHash(parentHash, indexInRule);
        const pass: number = hasSections ? passes.firstIn(kind.phases, passesLeft) : passesLeft;
        if (pass >= kind.tables.length) {
          // The last module of a rule takes over its frame, so `X -> FX` needs no stack at any depth.
          if (next !== null) {
            top += FRAME_SIZE;
            frames[top + NEXT_NODE] = next.id;
            frames[top + HASH] = parentHash;
            frames[top + PASSES_LEFT] = passesLeft;
            frames[top + NESTING] = outerNesting;
          }
          const { sampler, firstNodes }: RuleChoice =
            kind.choices[hasSections ? passes.phaseOf(pass) : Phase.Ordinary];
          node = firstNodes[sampler.draw(hash)];
          if (isCounted && pass <= interpretations) symbols++;
          parentHash = hash;
          passesLeft = pass - 1;
          outerNesting = nesting;
          poses[to | X] = x;
          poses[to | Y] = y;
          poses[to | HEADING] = heading;
          if (hasModes) {
            poses[to | SCALE] = scale;
            poses[to | STYLE] = style;
          }
          work += 2 + node.skippedSymbols;
          continue;
        }
        cached = subtrees.subtreeAt(kind.tables[pass], hash);
      }

      const slot = Math.imul(heading * slotsPerUnit, 3);
      if (cache[slot] !== heading) {
        cache[slot] = heading;
        compass.fill(slot);
      }
      const a = scale * cache[slot + 1];
      const b = scale * cache[slot + 2];
      if (cached.count > 0) {
        if (hasModes) scales[count] = Math.abs(scale);
        const at = count++ << 2;
        transforms[at] = x;
        transforms[at | 1] = y;
        transforms[at | 2] = a;
        transforms[at | 3] = b;
        labels[at | SUBTREE] = cached.index;
        labels[at | OUTER_STYLE] = keepsBranches ? deeperBy(style, nesting) : style;
        labels[at | FIRST_LINE] = cached.firstLine;
        labels[at | END_LINE] = cached.firstLine + cached.count;
        segments += cached.count;
        length += cached.length * Math.abs(scale);
      }
      if (isCounted) symbols += cached.symbols;
      work += 2 + cached.modules;
      heading += cached.turn;
      if (heading < 0) heading += unitsPerTurn;
      if (heading >= unitsPerTurn) heading -= unitsPerTurn;
      poses[to | X] = x + a * cached.exitX - b * cached.exitY;
      poses[to | Y] = y + b * cached.exitX + a * cached.exitY;
      poses[to | HEADING] = heading;
      if (hasModes) {
        poses[to | SCALE] = scale * cached.exitScale;
        poses[to | STYLE] = styleWithin(style, cached.exitStyle, colorCount);
      }
    }

    if (node !== null) {
      top += FRAME_SIZE;
      frames.set([node.id, parentHash, passesLeft, outerNesting], top);
    }
    this.top = top;
    this.symbols += symbols;
    trace.count = count;
    trace.marks = segments;
    trace.length += length;
    return work;
  }
}
