import type { Module, Op, SpaceSettings, SymbolDefinition } from '../../system.ts';
import { balanceCounter } from '../../system-facts.ts';
import type { Settings } from '../values/settings.ts';
import type { Use } from './words.ts';

/** Null for a system that the flat turtle can draw. */
export function readSpace(
  settings: Settings,
  uses: Use[],
  words: Module[][],
  symbols: SymbolDefinition[],
): SpaceSettings | null {
  const { report } = settings;
  const useOf = (...ops: Op[]): Use | undefined =>
    uses.find(({ symbol }) => symbols[symbol].commands.some(({ op }) => ops.includes(op)));
  const direction = settings.numbers('tropism', 3, '0 -1 0') ?? [0, -1, 0];
  const length = Math.hypot(...direction);
  const tropismAt = settings.statement('tropism')?.value;
  if (tropismAt && !(length > 0 && length < Infinity))
    report.error(tropismAt, '`tropism` needs a direction, such as `0 -1 0` for down.');
  const elasticity = settings.number('elasticity', [(value) => Math.abs(value) <= 1, 'from -1 to 1']) ?? 0;
  const widthUnit = settings.number('widthUnit', [(value) => value > 0, 'more than 0']) ?? null;
  const [yaw, pitch] = settings.numbers('view', 2, '30 15') ?? [0, 0];

  const [opened, closed] = [useOf('openPolygon'), useOf('closePolygon')];
  const balances = opened ? words.map(balanceCounter(symbols, 'openPolygon', 'closePolygon')) : [];
  if (opened && balances.every((balance) => balance >= 0) && balances.some((balance) => balance > 0)) {
    const which = closed ? 'A `{` has no `}` to close it' : 'No `}` closes this polygon';
    report.note(opened.piece, `${which}, so it is not drawn.`);
  }
  const isSolid = direction[2] !== 0 || useOf('pitch', 'roll', 'level', 'rotateX', 'rotateY') !== undefined;
  const viewAt = settings.statement('view')?.whole;
  if (viewAt && !isSolid) report.note(viewAt, '`view` has no effect on a flat system.');
  if (
    !(
      isSolid ||
      opened ||
      closed ||
      useOf('sphere', 'disc', 'plate') ||
      elasticity !== 0 ||
      widthUnit !== null
    )
  )
    return null;
  const [x, y, z] = direction.map((part) => part / length);
  return { isSolid, tropism: [x, y, z], elasticity, widthUnit, orbit: { yaw, pitch } };
}
