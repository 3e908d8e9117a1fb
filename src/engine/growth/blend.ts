// Interpolates between what the turtle did for some modules and what it does for their successors.

import { isStep } from '../../language/commands.ts';
import type { Expression, Module, Op, System } from '../../language/system.ts';
import { traitsOf } from '../traits.ts';
import { type Act, actsOf } from './acts.ts';
import { constant, mix, proportions, times, ZERO } from './amounts.ts';
import { correctiveTurns } from './corrective-turns.ts';

/** A pair of brackets, or of braces, with what lies between them. */
interface Branch {
  kind: string;
  push: Act;
  inside: Item[];
  pop: Act;
}

type Item = Act | Branch;

/** Commands that cannot be done in part. Where they reach beyond their own word, they change half-way. */
const WHOLE_OPS = new Set<Op>([
  'push',
  'pop',
  'openPolygon',
  'corner',
  'closePolygon',
  'pen',
  'flip',
  'level',
  'setColor',
  'setNamedColor',
  'shiftColor',
]);
const POLYGON_OPS = new Set<Op>(['openPolygon', 'corner', 'closePolygon']);
const BRACKET_OPS = new Set<Op>(['push', 'pop']);

const isBranch = (item: Item): item is Branch => 'inside' in item;
const opOf = (item: Item): Op | null => (isBranch(item) ? null : item.command.op);

/** Its acts draw as `before` does at a share of 0, and as `after` does at 1. */
export function blender(system: System, share: number): (before: Module[], after: Module[]) => Act[] {
  const { symbols } = system;
  const isProportional = system.style.width.mode === 'proportional' && !traitsOf(system).ops.has('setWidth');
  return (before, after) => blend(actsOf(before, symbols), actsOf(after, symbols), share, isProportional);
}

function blend(before: Act[], after: Act[], share: number, isProportional: boolean): Act[] {
  const isAlike = before.length === after.length && before.every(({ kind }, at) => kind === after[at].kind);
  if (isAlike) return before.map((act, at) => between(act, after[at], share));
  const [leaving, coming] = [new Side(before, 1 - share, share < 0.5), new Side(after, share, share >= 0.5)];
  // A single step may unfold into a polygon's edges. Several would give it an area, or stray corners, at once.
  const isOneStep = before.filter(({ command }) => isStep(command)).length <= 1;
  const [from, to] = [leaving, coming].map(({ items }) => (isOneStep ? items : withWholePolygons(items)));
  const acts = aligned(from, to, { leaving, coming, isProportional });
  return [...acts, ...correctiveTurns(before, after, acts, share)];
}

/** One of the two words, of which a share is present. */
class Side {
  readonly items: Item[];
  private readonly closesPolygons: boolean;

  constructor(
    acts: Act[],
    readonly share: number,
    private readonly prevails: boolean,
  ) {
    this.items = withFlipsLast(nested(acts));
    this.closesPolygons = closesItsPolygons(acts);
  }

  /** Items that have no counterpart on the other side. What a whole branch of them sets ends with it. */
  alone(items: Item[], isEnclosed = false): Act[] {
    return items.flatMap((item) => {
      if (isBranch(item))
        return [item.push, ...this.alone(item.inside, isEnclosed || item.kind === 'branch'), item.pop];
      const { op } = item.command;
      if (!WHOLE_OPS.has(op)) return inPart(item, this.share);
      return this.prevails || (POLYGON_OPS.has(op) ? this.closesPolygons : isEnclosed) ? item : [];
    });
  }
}

interface Sides {
  leaving: Side;
  coming: Side;
  /** Whether a line's width follows its length. */
  isProportional: boolean;
}

function aligned(before: Item[], after: Item[], sides: Sides): Act[] {
  const { leaving, coming } = sides;
  const steps = before.filter((item): item is Act => !isBranch(item) && isStep(item.command));
  const isHeir = (item: Item): boolean => steps.length === 1 && item.kind === steps[0].kind;
  if (after.some(isHeir)) {
    const [at, first, end] = [
      before.indexOf(steps[0]),
      after.findIndex(isHeir),
      after.findLastIndex(isHeir) + 1,
    ];
    return [
      ...aligned(before.slice(0, at), after.slice(0, first), sides),
      ...divided(steps[0], after.slice(first, end), sides),
      ...aligned(before.slice(at + 1), after.slice(end), sides),
    ];
  }
  let next = 0;
  const acts = before.flatMap((item) => {
    const op = opOf(item);
    const at =
      op && WHOLE_OPS.has(op) ? -1 : after.findIndex(({ kind }, i) => i >= next && kind === item.kind);
    if (at < 0) return leaving.alone([item]);
    const [skipped, heir] = [coming.alone(after.slice(next, at)), after[at]];
    next = at + 1;
    if (isBranch(item) && isBranch(heir))
      return [...skipped, heir.push, ...aligned(item.inside, heir.inside, sides), heir.pop];
    return [...skipped, between(item as Act, heir as Act, coming.share)];
  });
  return [...acts, ...coming.alone(after.slice(next))];
}

/** The steps that replace one step start by sharing its length, so a line folds and does not shrink. */
function divided(step: Act, items: Item[], { coming, isProportional }: Sides): Act[] {
  const heirs = items.filter((item): item is Act => item.kind === step.kind);
  const portions = proportions(heirs.map(({ amount }) => amount));
  let count = 0;
  return items.flatMap((item) => {
    if (item !== heirs[count]) return coming.alone([item]);
    const portion = portions[count++];
    const amount = mix(times(step.amount, portion), item.amount, coming.share);
    // The one step was bent once, at its end.
    const piece = { ...(count < heirs.length ? inPart(item, coming.share) : item), amount };
    if (!isProportional || portion === 0) return piece;
    // A piece starts as wide as the whole step was.
    const widen = (power: number): Act => ({
      ...item,
      command: { op: 'scaleWidth', amount: 0 },
      amount: constant(portion ** (power * (coming.share - 1))),
    });
    return [widen(1), piece, widen(-1)];
  });
}

function between(from: Act, to: Act, share: number): Act {
  const { op } = to.command;
  if (WHOLE_OPS.has(op)) return share < 0.5 ? from : to;
  const amount = (op === 'scale' || op === 'scaleWidth' ? mixFactors : mix)(from.amount, to.amount, share);
  const [addedBefore = 0, addedAfter = 0] = [from.command.added, to.command.added];
  const command = { ...to.command, added: addedBefore + (addedAfter - addedBefore) * share };
  return { ...to, command, amount, jitter: mix(from.jitter, to.jitter, share) };
}

function inPart(act: Act, share: number): Act {
  const { command } = act;
  if (command.op === 'setWidth') return { ...act, command: { ...command, share } };
  const amount = command.op === 'scale' || command.op === 'scaleWidth' ? constant(1) : ZERO;
  const part = between({ ...act, command: { ...command, added: 0 }, amount, jitter: ZERO }, act, share);
  return isStep(command) ? { ...part, command: { ...command, share } } : part;
}

/** By powers, so that factors which cancel still do. */
function mixFactors(from: Expression, to: Expression, share: number): Expression {
  return from.kind === 'number' && to.kind === 'number' && to.value / from.value > 0 && from.value !== 0
    ? constant(from.value * (to.value / from.value) ** share)
    : mix(from, to, share);
}

/** A bracket whose partner is in another word stays an act. */
function nested(acts: Act[]): Item[] {
  const items: Item[] = [];
  const open: [push: Act, at: number][] = [];
  for (const act of acts) {
    const opened = act.command.op === 'pop' && open.pop();
    if (act.command.op === 'push') open.push([act, items.length]);
    if (opened)
      items.push({ kind: 'branch', push: opened[0], inside: items.splice(opened[1]).slice(1), pop: act });
    else items.push(act);
  }
  return items;
}

/** Makes each polygon one item, of a kind with those that have the same commands. */
function withWholePolygons(items: Item[]): Item[] {
  const grouped: Item[] = [];
  for (const item of items) {
    const at = opOf(item) === 'closePolygon' ? grouped.map(opOf).lastIndexOf('openPolygon') : -1;
    const [push, ...inside] = at < 0 ? [] : grouped.splice(at);
    const kind = `{${inside.map((each) => each.kind)}}`;
    if (push) grouped.push({ kind, push: push as Act, inside, pop: item as Act });
    else grouped.push(isBranch(item) ? { ...item, inside: withWholePolygons(item.inside) } : item);
  }
  return grouped;
}

/** Mirrors the turns in place of flipping the turtle, so that at most one flip is left to change half-way. */
function withFlipsLast(items: Item[], isMirrored = false, isEnclosed = false): Item[] {
  if (items.some((item) => !isBranch(item) && BRACKET_OPS.has(item.command.op))) return items;
  let flip: Item[] = [];
  const rest = items.flatMap((item): Item | [] => {
    const mirrors = isMirrored !== flip.length > 0;
    if (isBranch(item)) return { ...item, inside: withFlipsLast(item.inside, mirrors, true) };
    if (item.command.op !== 'flip') return mirrors ? mirrored(item) : item;
    flip = flip.length > 0 ? [] : [item];
    return [];
  });
  return isEnclosed ? rest : [...rest, ...flip];
}

function mirrored(act: Act): Act {
  const { command, amount, jitter } = act;
  if (command.op !== 'turn') return act;
  const turn = { ...command, added: 0 - (command.added ?? 0) };
  return {
    ...act,
    command: turn,
    amount: times(amount, command.ignoresFlip ? 1 : -1),
    jitter: times(jitter, -1),
  };
}

/** Whether a word has polygons of its own, and takes no part in any other. */
function closesItsPolygons(acts: Act[]): boolean {
  let open = 0;
  for (const { command } of acts) {
    if (command.op === 'openPolygon') open++;
    else if (POLYGON_OPS.has(command.op) && open === 0) return false;
    else if (command.op === 'closePolygon') open--;
  }
  return open === 0;
}
