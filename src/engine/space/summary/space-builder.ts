import type { Command, SpaceSettings } from '../../../language/system.ts';
import { featureAt } from '../../../language/system-facts.ts';
import { commonDenominatorOf, turnAnglesOf } from '../../angles.ts';
import type { Sites } from '../../rewrite/sites.ts';
import { CLOSED_LOOP, type OpenSummary, type SummaryBuilder } from '../../summary/summary-builder.ts';
import { traitsOf } from '../../traits.ts';
import type { Widths } from '../../view/widths.ts';
import { TubeRadii } from '../tube-radii.ts';
import { straighten } from '../turtle/rotation.ts';
import {
  COLOR,
  EXTRA_DEGREES,
  FIRST_MODE,
  HANDEDNESS,
  LAST_WIDTH,
  PEN_DOWN,
  SpaceTurtle,
  WIDTH,
} from '../turtle/turtle.ts';
import { AT_COLOR_SHIFT, AT_SCALE, IN_PLACE, turned } from './placement.ts';
import { SpaceSummary } from './space-summary.ts';
import { SubtreeSink } from './subtree-sink.ts';

const WORK_PER_CHILD = 100;
/** Finer parts of a turn could not be told from rounding. */
const MOST_PARTS_OF_TURN = 1e11;

function setsColor({ op, insteadOfZero }: Command): boolean {
  return op === 'setColor' || op === 'setNamedColor' || !!insteadOfZero;
}

/** What makes a subtree's shape depend on the way that it points, if anything does. */
function directionalFeatureOf(
  { commands, modules, system }: Sites,
  { elasticity }: SpaceSettings,
): string | null {
  if (elasticity !== 0) return featureAt('`elasticity`', system.settingLines.elasticity);
  const site = commands.findIndex((each) =>
    each.some(({ op }) => op === 'level' || op === 'rotateX' || op === 'rotateY'),
  );
  if (site < 0) return null;
  const { symbol, at } = modules[site];
  return featureAt(`the turn by the world's axes, \`${system.symbols[symbol].text}\`,`, at.line);
}

/** Makes summaries in space. */
export class SpaceBuilder implements SummaryBuilder<SpaceSummary> {
  readonly obstacle: string | null;
  work = 0;
  private readonly turtle: SpaceTurtle;
  private readonly sink: SubtreeSink;
  private readonly radii: TubeRadii;
  private readonly colorCount: number;
  /** Whether colours are only ever shifted, so that one summary serves for all that a subtree may start with. */
  private readonly shiftsColor: boolean;
  /** A net turn is likely to be a whole number of one of these. */
  private readonly unitsInDegrees: number[];

  constructor(sites: Sites, space: SpaceSettings, keepsBranches: boolean) {
    const { system } = sites;
    this.obstacle = directionalFeatureOf(sites, space);
    this.turtle = new SpaceTurtle(sites, space, keepsBranches);
    this.colorCount = system.turtle.colorCount;
    this.sink = new SubtreeSink(this.colorCount);
    this.radii = new TubeRadii(space, system.style);
    this.shiftsColor = !traitsOf(system).commands.some(setsColor);
    this.unitsInDegrees = [
      system.turtle.leftDegrees,
      360 / commonDenominatorOf(turnAnglesOf(sites), MOST_PARTS_OF_TURN),
    ];
  }

  get nesting(): number {
    return this.turtle.nesting;
  }

  get hasOpenPolygon(): boolean {
    return this.turtle.hasOpenPolygon;
  }

  start(): void {
    this.turtle.start();
  }

  modes(keepsWidth: boolean): string {
    const { state } = this.turtle;
    const widths = `${keepsWidth ? Math.fround(state[WIDTH]) : 0} ${Math.fround(state[LAST_WIDTH])}`;
    const color = this.shiftsColor ? 0 : state[COLOR];
    return ` ${color} ${widths} ${state[PEN_DOWN]} ${state[HANDEDNESS]} ${state[EXTRA_DEGREES]}`;
  }

  open(): OpenSummary<SpaceSummary> {
    const { state, nesting } = this.turtle;
    return { summary: new SpaceSummary(), outerState: state.slice(), outerNesting: nesting };
  }

  goHome(): void {
    const { state } = this.turtle;
    for (let i = 0; i < FIRST_MODE; i++) state[i] = IN_PLACE[i];
    if (this.shiftsColor) state[COLOR] = 0;
  }

  obey(site: number, args: Float64Array, firstArgument: number, into: OpenSummary<SpaceSummary>): boolean {
    this.turtle.outerNesting = into.outerNesting;
    this.sink.into = into.summary;
    return this.turtle.obey(site, site + 1, args, firstArgument, this.sink);
  }

  place(_site: number, part: SpaceSummary, factor: number, into: OpenSummary<SpaceSummary>): void {
    const { state } = this.turtle;
    const next = part.exit.slice();
    const scale = state[AT_SCALE] * factor;
    this.turtle.outerNesting = into.outerNesting;
    const placement = this.sink.placementOf(state, scale, this.turtle.branch);
    if (this.shiftsColor) {
      placement[AT_COLOR_SHIFT] = state[COLOR];
      next[COLOR] = (state[COLOR] + next[COLOR]) % this.colorCount;
    }
    into.summary.addPart(part, placement);
    for (let at = 0; at < AT_SCALE; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const value = turned(state, axis, part.exit[at], part.exit[at + 1], part.exit[at + 2]);
        next[at + axis] = at === 0 ? state[axis] + value * scale : value;
      }
    }
    next[AT_SCALE] *= state[AT_SCALE];
    this.turtle.setState(next);
  }

  close(
    { summary, outerState }: OpenSummary<SpaceSummary>,
    relative: SpaceSummary | undefined,
  ): { sizes: number[]; widest: Widths } {
    const { subtree } = summary;
    this.work += subtree.children.length * WORK_PER_CHILD;
    subtree.close(relative?.subtree);
    const { marks, length, volume, widestFactor, widestSet, longestSegment } = subtree;
    const exit = this.turtle.state.slice();
    for (let axis = 0; axis < 3; axis++)
      if (marks > 0 && Math.abs(exit[axis]) < volume.radius * CLOSED_LOOP) exit[axis] = 0;
    straighten(exit, this.unitsInDegrees);
    summary.exit = exit;
    this.turtle.setState(outerState);
    const radius = volume.radius + this.radii.of(widestFactor, widestSet, longestSegment);
    return {
      sizes: [marks, length + radius, Math.hypot(exit[0], exit[1], exit[2]) + radius, exit[AT_SCALE]],
      widest: { factor: widestFactor, cssPx: widestSet },
    };
  }

  marksOf({ subtree }: SpaceSummary): number {
    return subtree.marks;
  }
}
