import { LIMITS } from '../../limits.ts';
import { START_OF_TEXT } from '../diagnostic.ts';
import type { Command, Module, Section, SymbolDefinition, System, TurtleSettings } from '../system.ts';
import { contextFeatureOf, isStochastic } from '../system-facts.ts';
import { emptyAt, type Piece } from '../text/piece.ts';
import { quote, type Report } from '../text/report.ts';
import { Actions, CALL_STYLE_STEPS } from './grammar/actions.ts';
import { type Angles, DEFAULT_ANGLE_DEGREES, readAngles } from './grammar/angles.ts';
import {
  noteAngleLegends,
  noteJoinedWords,
  noteOpenBrackets,
  noteQuotedColours,
  rejectProse,
} from './grammar/doubts.ts';
import { FRACTINT_START_COLOR, foldCase } from './grammar/fractint-commands.ts';
import { readNames } from './grammar/names.ts';
import { findUsedRules, noteIdleRules } from './grammar/rule-use.ts';
import { type ReadRule, readRules } from './grammar/rules.ts';
import { readSpace } from './grammar/space.ts';
import { defineSymbols } from './grammar/symbols.ts';
import { TABLE_NAMES, type TableName, type TableOptions } from './grammar/tables.ts';
import { type Use, Words } from './grammar/words.ts';
import { only, type Statement } from './statement.ts';
import { hasRoundCorners } from './style/corners.ts';
import { readDensity } from './style/density.ts';
import { readStyle } from './style/style.ts';
import { Constants } from './values/constants.ts';
import { Settings } from './values/settings.ts';

const DEFAULT_FACTOR = 1.5;
const DEFAULT_FRAMES = 120;
const LARGEST_SEED = 999_999_999_999_999;

/** What statements mean in one frame of their animation. Null if the report has errors. */
export function readSystem(statements: Statement[], frame: number, report: Report): System | null {
  const constants = new Constants(only('constant', statements), frame, report);
  const settings = new Settings(only('setting', statements), constants);
  const tableName = settings.choice('commands', TABLE_NAMES) ?? 'standard';
  const isFractint = tableName === 'fractint';
  const rewrite = settings.choice('rewrite', ['parallel', 'ordered', 'first-fit'] as const) ?? 'parallel';

  const [ruleParts, givenActions] = [only('rule', statements), only('action', statements)];
  const owners = [
    ...ruleParts.map(({ predecessor }) => predecessor),
    ...givenActions.map(({ symbol }) => symbol),
  ];
  const names = isFractint ? [] : readNames(settings, owners, tableName);
  const angles = readAngles(settings);
  const actions = new Actions(constants, names, angles);
  for (const action of givenActions) actions.read(action, isFractint ? foldCase : String);
  const words = new Words(constants, isFractint, !owners.some(({ text }) => /^[()]$/.test(text)), names);
  const givenAxiom = settings.read('axiom', (piece) => ({ piece, word: words.readWord(piece) }));
  const rules = readRules(ruleParts, rewrite === 'first-fit', words, constants);
  const axiom = settings.statement('axiom') ? givenAxiom : assumeAxiom(rules, words, report);

  const sectionDepths = readSectionDepths(settings);
  const bareRules = rules.map(({ rule }) => rule);
  const uses = findUsedRules(axiom?.word ?? [], bareRules, sectionDepths, words);
  const table = { ...readTable(tableName, angles, actions, settings), names };
  const symbols = defineSymbols(words, uses, rules, actions, settings, table);
  const used = uses.flatMap(({ symbol }) => symbols[symbol].commands);
  const { style, colorCount } = readStyle(settings, {
    palette: used.some(({ op }) => op === 'setColor' || op === 'shiftColor'),
    namedColors: used.some(({ op }) => op === 'setNamedColor') ? actions.namedColors : [],
    isFractint,
  });
  const isDepthChosen = !/^auto$/i.test(settings.statement('depth')?.value.text ?? 'auto');
  const isSmooth = settings.choice('growth', ['stepwise', 'smooth']) === 'smooth';
  const depth = isDepthChosen ? readDepth(settings, isSmooth) : undefined;

  const system: System = {
    name: settings.read('name', (piece) => readName(piece, report)) || null,
    symbols,
    axiom: axiom?.word ?? [],
    axiomAt: axiom ? report.source.range(axiom.piece) : START_OF_TEXT,
    rules: bareRules,
    rewrite,
    depth: depth ?? null,
    ...(isSmooth && { growth: 'smooth' }),
    depthAt: (isDepthChosen && report.outline.settings.depth?.at) || null,
    settingLines: linesOfSettings(report),
    seed: settings.integer('seed', -LARGEST_SEED, LARGEST_SEED) ?? 1,
    space: readSpace(
      settings,
      uses,
      [axiom?.word ?? [], ...bareRules.map(({ successor }) => successor)],
      symbols,
    ),
    ...(bareRules.some(({ section }) => section) && { sectionDepths }),
    variants: settings.integer('variants', 1, LIMITS.variants) ?? null,
    turtle: readTurtle(settings, table, colorCount),
    style,
    frames: settings.integer('frames', 1, LIMITS.frames) ?? DEFAULT_FRAMES,
    // Last, because any of the readers above may meet `i`.
    animated: constants.readsFrame,
  };
  const density = readDensity(settings, system, used);
  if (density) style.density = density;
  if (hasRoundCorners(settings, system)) style.hasRoundCorners = true;
  if (!isFractint) rejectProse(words, rules, symbols, report);
  const commands = settings.statement('commands');
  if (commands && isFractint && system.space)
    report.error(
      commands.whole,
      'Fractint’s turtle is flat, with no tropism or `width unit`. Remove those, or choose other `commands`.',
    );
  if (!report.hasErrors) {
    dropIdleVariants(system, settings);
    noteIdleRules(uses, rules, words, symbols, report);
    noteAngleLegends(rules, report);
    if (!isFractint) noteJoinedWords(rules, report);
    noteAssumedAngle(uses, symbols, settings);
    noteQuotedColours(words, symbols, report);
    if (!isFractint) noteOpenBrackets(system, rules, report);
  }
  return report.hasErrors ? null : system;
}

function readDepth(settings: Settings, isSmooth: boolean): number | undefined {
  if (isSmooth) {
    const depth = settings.number('depth', [
      (value) => value >= 0 && value <= LIMITS.depth,
      `from 0 to ${LIMITS.depth}`,
    ]);
    // A computed depth may miss a whole number by rounding alone.
    return depth && Math.abs(depth - Math.round(depth)) < 1e-9 ? Math.round(depth) : depth;
  }
  const typed = settings.statement('depth')?.value.text ?? '';
  const isFraction =
    /^\d*\.\d+$/.test(typed) && Number(typed) < LIMITS.depth && !settings.statement('growth');
  return settings.integer(
    'depth',
    0,
    LIMITS.depth,
    isFraction ? settings.report.addLine('growth: smooth') : undefined,
  );
}

function readSectionDepths(settings: Settings): Record<Section, number> {
  const [decomposition, interpretation] = (['decompositionDepth', 'interpretationDepth'] as const).map(
    (key) => settings.integer(key, 0, LIMITS.sectionDepth) ?? 1,
  );
  return { decomposition, interpretation };
}

function linesOfSettings({ outline }: Report): System['settingLines'] {
  const lines: System['settingLines'] = {};
  for (const key of ['rewrite', 'jitter', 'elasticity'] as const) {
    const at = outline.settings[key]?.at;
    if (at) lines[key] = at.line;
  }
  return lines;
}

function readName(piece: Piece, report: Report): string {
  report.mark(piece, 'text');
  return report.source.asTyped(piece);
}

function assumeAxiom(
  rules: ReadRule[],
  words: Words,
  report: Report,
): { piece: Piece; word: Module[] } | undefined {
  // An error may well be a misspelt axiom, and a second message about it would mislead.
  if (report.hasErrors) return undefined;
  if (rules.length === 0) {
    report.error(
      emptyAt(0),
      'There is no axiom and no rule. Start with a line such as `axiom: F`.',
      report.addLine('axiom: F'),
    );
    return undefined;
  }
  const [{ rule, parts }] = rules;
  const piece = parts.predecessor;
  if (rule.predecessor.some(({ arity }) => arity > 0)) {
    report.error(
      piece,
      `There is no axiom, and ${quote(piece.text)} needs values. Add a line such as \`axiom: ${words.symbols[rule.predecessor[0].symbol]}(1)\`.`,
    );
    return undefined;
  }
  report.note(
    piece,
    `There is no axiom, so it is ${quote(piece.text)}, from the first rule.`,
    report.addLine(`axiom: ${piece.text}`),
  );
  return { piece, word: words.readWord(piece) };
}

function readTable(
  name: TableName,
  angles: Angles,
  actions: Actions,
  settings: Settings,
): Omit<TableOptions, 'names'> {
  const [factor, lengthFactor] = (['factor', 'lengthFactor'] as const).map((key) =>
    settings.number(key, [(value) => value > 0 && Number.isFinite(1 / value), 'more than 0']),
  );
  const idle = name === 'applet' ? undefined : settings.statement('factor');
  if (idle) settings.report.note(idle.whole, '`factor` has an effect only with `commands: applet`.');
  const steps = actions.hasCalls ? CALL_STYLE_STEPS : 1;
  return { name, steps, factor: factor ?? DEFAULT_FACTOR, lengthFactor, angles };
}

function readTurtle(
  settings: Settings,
  { name, angles: { leftDegrees, rightDegrees } }: TableOptions,
  colorCount: number,
): TurtleSettings {
  return {
    leftDegrees,
    rightDegrees,
    jitterDegrees:
      settings.degrees('jitter', [(value) => value >= 0 && value <= 180, 'from 0 to 180 degrees']) ?? 0,
    step: settings.number('step') ?? 1,
    headingDegrees: settings.degrees('heading') ?? (name === 'fractint' ? 0 : 90),
    startColor: name === 'fractint' ? FRACTINT_START_COLOR : 0,
    colorCount,
  };
}

function dropIdleVariants(system: System, settings: Settings): void {
  const given = settings.statement('variants');
  if (!given) return;
  const context = contextFeatureOf(system);
  if (!context && isStochastic(system)) return;
  system.variants = null;
  const note = (message: string): void =>
    settings.report.note(given.whole, `\`variants\` has no effect ${message}.`);
  if (context) note(`because of ${context}`);
  // A jitter of 0 is on its way to another value, by slider or animation.
  else if (!settings.statement('jitter'))
    note('without chance: weighted rules, `random`, `normal` or `jitter`');
}

function noteAssumedAngle(uses: Use[], symbols: SymbolDefinition[], settings: Settings): void {
  if (settings.statement('angle')) return;
  const lacksAngle = ({ op, added }: Command): boolean =>
    added !== undefined && !(op === 'turn' && settings.statement(added > 0 ? 'left' : 'right'));
  const turn = uses.find(
    ({ symbol, arity }) =>
      !(arity > 0 && symbols[symbol].withArgument) && symbols[symbol].commands.some(lacksAngle),
  );
  const { report } = settings;
  const line = `angle: ${DEFAULT_ANGLE_DEGREES}`;
  if (turn)
    report.note(
      turn.piece,
      `There is no angle, so turns are ${DEFAULT_ANGLE_DEGREES}°.`,
      report.addLine(line),
    );
}
