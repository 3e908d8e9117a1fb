import type { System } from '../../system.ts';
import type { Settings } from '../values/settings.ts';

export function hasRoundCorners(settings: Settings, { space }: System): boolean {
  const isAsked = settings.choice('corners', ['sharp', 'round']) === 'round';
  const statement = settings.statement('corners');
  if (!isAsked || !statement) return false;
  if (!space) return true;
  const reason = space.isSolid
    ? 'is for flat figures, so this solid one keeps its corners'
    : 'does nothing in a figure with polygons, spots, tropism, `width unit` or other commands of space';
  settings.report.note(statement.whole, `\`corners: round\` ${reason}.`);
  return false;
}
