// What the language hands to the engine: plain data that can cross to a worker.
// Constants and the frame number are already folded in, so only parameters and chance remain unknown.

import type { TextRange } from './diagnostic.ts';
import type { Operator } from './operators.ts';

export interface System {
  name: string | null;
  /** Words refer to symbols by their index here. */
  symbols: SymbolDefinition[];
  axiom: Module[];
  axiomAt: TextRange;
  /** In the order written. */
  rules: Rule[];
  /** `first-fit` is parallel too, but prefers no rule for its length or its context. */
  rewrite: 'parallel' | 'ordered' | 'first-fit';
  /** How often the rules of each section are applied in a row. Absent if there are none. */
  sectionDepths?: Record<Section, number>;
  /** Null lets the engine choose. With a fraction, the last rewrite goes only that share of the way. */
  depth: number | null;
  /** Present if the text lets the depth have a fraction. */
  growth?: 'smooth';
  depthAt: TextRange | null;
  /** For messages: the lines of those settings that can cost a system its summaries. */
  settingLines: Partial<Record<'rewrite' | 'jitter' | 'elasticity', number>>;
  seed: number;
  /** How many classes a generation's modules fall into. Null for no limit, or where one would gain nothing. */
  variants: number | null;
  turtle: TurtleSettings;
  /** Null unless the system needs the turtle in space: for its third dimension, polygons, spots, tropism or widths. */
  space: SpaceSettings | null;
  style: Style;
  frames: number;
  /** Whether any expression reads the frame number. */
  animated: boolean;
}

export interface SymbolDefinition {
  /** As printed in a word. A Fractint command and its argument, such as `@IQ2`, are one symbol. */
  text: string;
  commands: Command[];
  /** What a module with arguments does in place of `commands`. Null if its arguments mean nothing to the turtle. */
  withArgument: Command | null;
  /** Whether context matching skips the symbol. */
  ignored: boolean;
  /** The next rewrite deletes it and the rest of its branch. */
  cuts?: true;
  /** It was declared under `modules`, and is set off by spaces when printed. */
  isNamed?: true;
}

/** In degrees. */
export interface Orbit {
  yaw: number;
  pitch: number;
}

export interface SpaceSettings {
  /** Whether the turtle can leave the xy plane. */
  isSolid: boolean;
  /** A unit vector. */
  tropism: [x: number, y: number, z: number];
  elasticity: number;
  /** World units for each unit of width. Null while widths are CSS pixels. */
  widthUnit: number | null;
  /** The first view. It moves no mark. */
  orbit: Orbit;
}

/** What the turtle can do. The comments say what a command's `amount` is. */
export type Op =
  // Steps. In an open polygon they record a corner where they end.
  | 'draw'
  | 'move'
  // Degrees: to the left, nose down, and rolling left.
  | 'turn'
  | 'pitch'
  | 'roll'
  // Degrees about the world's x axis from y towards z, and about its y axis from x towards z.
  | 'rotateX'
  | 'rotateY'
  // Degrees that are added to the system's angle from here on.
  | 'addAngle'
  // Factors.
  | 'scale'
  | 'scaleWidth'
  // CSS pixels, or multiples of the `width unit`.
  | 'setWidth'
  // An index into the palette, which wraps; a number of places in it; and an index into `Style.namedColors`.
  | 'setColor'
  | 'shiftColor'
  | 'setNamedColor'
  // 1 for down, 0 for up.
  | 'pen'
  // A diameter in steps.
  | 'sphere'
  | 'disc'
  | 'plate'
  // None.
  | 'push'
  | 'pop'
  | 'flip'
  | 'level'
  | 'openPolygon'
  | 'corner'
  | 'closePolygon';

/** An operation and an amount. It is the one form in which the engine learns what a module does. */
export interface Command {
  op: Op;
  amount: number;
  /** The amount is to be multiplied by the module's first argument. */
  byArgument?: true;
  /** Of a turn by the system's angle: what the sum of `addAngle` is multiplied by, 1 for `+` and -1 for `-`. */
  added?: number;
  /** Of a step or a turn: it uses the second heading of Fractint's turtle. */
  isFree?: true;
  /** Of a turn: it goes the same way when left and right are exchanged. */
  ignoresFlip?: true;
  skipsCorner?: true;
  /** Of a shift: the colour to take if the sum is 0. */
  insteadOfZero?: number;
  /** Between two generations: how much of its tropism a step gets, or how far a width goes towards its amount. */
  share?: number;
}

export interface TurtleSettings {
  leftDegrees: number;
  rightDegrees: number;
  /** Every turn is off by up to this much either way. */
  jitterDegrees: number;
  step: number;
  headingDegrees: number;
  startColor: number;
  /** Where colour indices wrap: 256 for Fractint, else the palette's length. 1 if no command sets one. */
  colorCount: number;
}

/** A symbol with its arguments. */
export interface Module {
  symbol: number;
  args: readonly Expression[];
  /** The degrees by which its turns are off, if they are not to be drawn by chance. */
  jitters?: readonly Expression[];
  at: TextRange;
}

/** A symbol that a rule looks for, with its number of parameters. */
export interface Pattern {
  symbol: number;
  arity: number;
}

/** Rules that are applied after each rewrite, and rules that are applied only for drawing. */
export type Section = 'decomposition' | 'interpretation';

/** Parameters are numbered through `before`, `predecessor` and `after`, from left to right. */
export interface Rule {
  before: Pattern[];
  predecessor: Pattern[];
  after: Pattern[];
  condition: Expression | null;
  successor: Module[];
  /**
   * Null for a deterministic rule. When the winning rule at a place has a weight, the choice is among
   * all the weighted rules that match there with the same length and the same use of context.
   */
  weight: Expression | null;
  /** Absent for an ordinary rule. */
  section?: Section;
  /** The axiom never leads to it. It stays in the list, since a rule's index is part of its numbers by chance. */
  isUnused?: true;
  /** Between two generations: the jitter of the predecessor's turns follows its arguments, as further parameters. */
  readsJitter?: true;
  at: TextRange;
  /** The rule as written, for messages. */
  text: string;
}

export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'parameter'; index: number }
  | { kind: 'apply'; operator: Operator; operands: [Expression] | [Expression, Expression] }
  /** A number by chance: between two bounds, or about a mean with a deviation. */
  | { kind: 'chance'; law: Law; operands: [Expression, Expression]; draw?: Draw };

/** Which of the numbers at a place in the derivation is drawn. As a rule, that follows from where it is written. */
export interface Draw {
  /** The way down from the module that is being rewritten to the one that the number is for. */
  path: Birth[];
  /** Null for the number that chooses among the module's weighted rules. */
  topic: number | null;
  count: number;
}

/** Where a module stands in the successor that made it. */
export interface Birth {
  index: number;
  /** Under `variants`, if the way goes on through the module's own rewrite. */
  variant?: { siblings: Siblings; generation: number };
}

/** The modules of a successor that `variants` deals classes to: how many they are, and which of them this is. */
export interface Siblings {
  count: number;
  rank: number;
  stride: number;
}

export type Law = 'uniform' | 'normal';

/** Gamma-encoded sRGB and opacity, each from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

export type Paint = 'path' | 'vertical' | 'horizontal' | 'radial' | 'branch' | 'index';

/** How geometry is painted. Nothing here moves a line, though a width in world units is part of the bounds. */
export interface Style {
  /** Gradient stops, or for `index` the palette, which wraps. Never empty. */
  colors: Rgba[];
  /** Colours that actions name outright. */
  namedColors: Rgba[];
  paint: Paint;
  background: Rgba;
  /** A proportional line is as wide as that share of its length. */
  width: { mode: 'fixed'; cssPx: number } | { mode: 'proportional'; share: number } | { mode: 'by-color' };
  /** Only a figure that the flat turtle draws has them. */
  hasRoundCorners?: true;
  /** Present if lines add up, and do not cover each other. The exposure is in stops. */
  density?: { stops: number; isOnLight: boolean };
}
