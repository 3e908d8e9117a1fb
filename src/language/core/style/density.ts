import type { Command, Style, System } from '../../system.ts';
import type { Settings } from '../values/settings.ts';
import { isLight } from './color.ts';

const MOST_STOPS = 20;
const FILLING_OPS = ['closePolygon', 'sphere', 'disc', 'plate'];

/** Undefined unless the figure is drawn by density. `used` are the commands that its word may hold. */
export function readDensity(settings: Settings, { space, style }: System, used: Command[]): Style['density'] {
  const { report } = settings;
  const isAsked = settings.choice('blend', ['normal', 'density']) === 'density';
  const stops = settings.number('exposure', [
    (value) => Math.abs(value) <= MOST_STOPS,
    `from -${MOST_STOPS} to ${MOST_STOPS} stops`,
  ]);
  const [blend, exposure] = [settings.statement('blend'), settings.statement('exposure')];
  if (exposure && !blend)
    report.note(
      exposure.whole,
      '`exposure` has an effect only with `blend: density`.',
      report.addLine('blend: density'),
    );
  if (!blend || !isAsked) return undefined;
  if (space?.isSolid) {
    report.note(blend.whole, '`blend: density` is for flat figures, so this solid one is drawn as usual.');
    return undefined;
  }
  if (used.some(({ op }) => FILLING_OPS.includes(op)))
    report.note(
      blend.whole,
      '`blend: density` draws lines alone, so polygons and spots are left out of the picture.',
    );
  return { stops: stops ?? 0, isOnLight: style.background[3] > 0.5 && isLight(style.background) };
}
