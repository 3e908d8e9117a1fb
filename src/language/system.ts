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
  /** Null lets the engine choose. */
  depth: number | null;
  depthAt: TextRange | null;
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
  /** What the first argument means. A module that has one does this in place of `commands`. */
  withArgument: 'draw' | 'move' | 'left' | 'right' | 'width' | 'color' | Tilt | SpotName | null;
  /** Whether context matching skips the symbol. */
  ignored: boolean;
  /** The next rewrite deletes it and the rest of its branch. */
  cuts?: true;
  /** It was declared under `modules`, and is set off by spaces when printed. */
  isNamed?: true;
}

/** `&`, `^`, `\` and `/`. */
export type Tilt = 'pitchDown' | 'pitchUp' | 'rollLeft' | 'rollRight';
/** `@O`, `@o` and `@c`. */
export type SpotName = 'sphere' | 'disc' | 'plate';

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

/** Fractint's turtle has a second, `free` heading. Every other table uses `grid` alone. */
export type Heading = 'grid' | 'free';

export type Command =
  /** In an open polygon it records a corner where it ends, unless it `skipsCorner`, also when it has an argument. */
  | { op: 'step'; steps: number; draws: boolean; heading: Heading; skipsCorner?: true }
  /** Turns by the system's angle for that side, plus whatever `addAngle` has added. */
  | { op: 'turn'; side: 'left' | 'right' }
  /** Turns anticlockwise; when `flips` is set and the turtle is flipped, clockwise. */
  | { op: 'rotate'; degrees: number; heading: Heading; flips: boolean }
  | { op: 'push' }
  | { op: 'pop' }
  | { op: 'pen'; down: boolean }
  | { op: 'scale'; factor: number }
  | { op: 'addAngle'; degrees: number }
  | { op: 'flip' }
  /** A palette index, which wraps. */
  | { op: 'setColor'; index: number }
  /** An index into `Style.namedColors`. */
  | { op: 'setNamedColor'; index: number }
  /** Wraps round the palette. If the sum is 0, the colour becomes `insteadOfZero`. */
  | { op: 'shiftColor'; by: number; insteadOfZero: number }
  | { op: 'setWidth'; cssPx: number }
  | { op: 'scaleWidth'; factor: number }
  | SpaceCommand;

/** Only a system with `space` meets these. */
export type SpaceCommand =
  /** Null turns as far as `+` would for `pitchDown` and `rollLeft`, and as `-` for the other two. */
  | { op: 'tilt'; way: Tilt; degrees: number | null }
  /** About the world's x axis from y towards z, or about its y axis from x towards z. */
  | { op: 'rotateInWorld'; axis: 'x' | 'y'; degrees: number }
  | { op: 'level' }
  | { op: 'openPolygon' }
  | { op: 'closePolygon' }
  | { op: 'corner' }
  /** The diameter is in steps. */
  | { op: 'spot'; name: SpotName; diameter: number };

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
  at: TextRange;
  /** The rule as written, for messages. */
  text: string;
}

export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'parameter'; index: number }
  | { kind: 'apply'; operator: Operator; operands: [Expression] | [Expression, Expression] }
  /** A number by chance: between two bounds, or about a mean with a deviation. */
  | { kind: 'chance'; law: Law; operands: [Expression, Expression] };

export type Law = 'uniform' | 'normal';

/** Gamma-encoded sRGB and opacity, each from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

export type Paint = 'path' | 'vertical' | 'horizontal' | 'radial' | 'branch' | 'index';

/** How geometry is painted. Nothing here moves a line. */
export interface Style {
  /** Gradient stops, or for `index` the palette, which wraps. Never empty. */
  colors: Rgba[];
  /** Colours that actions name outright. */
  namedColors: Rgba[];
  paint: Paint;
  background: Rgba;
  /** A proportional line is as wide as that share of its length. */
  width: { mode: 'fixed'; cssPx: number } | { mode: 'proportional'; share: number } | { mode: 'by-color' };
}
