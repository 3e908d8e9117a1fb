import { PRESETS } from '../../presets.ts';

export interface Preset {
  id: string;
  name: string;
  description: string;
  text: string;
}

export interface PresetGroup {
  title: string;
  presets: Preset[];
}

const GROUP_ORDER = [
  'Curves',
  'Deep zoom',
  'Density',
  'Plants',
  'In space',
  'Animated',
  'Islands',
  'Tilings',
  'Grammars',
];
const UNGROUPED = 'More';

/** Reads the heads of the files only: parsing them all would hold up the first picture. */
export function groupPresets(presets: ReadonlyMap<string, string>): PresetGroup[] {
  const groups = new Map<string, Preset[]>(GROUP_ORDER.map((title) => [title, []]));
  for (const [id, text] of presets) {
    const title = /^# gallery: *(.+)/m.exec(text)?.[1].trim() ?? UNGROUPED;
    const name = /^name: *(.+)/m.exec(text)?.[1].trim() ?? id;
    const description = /^# (?!gallery:)(.+)/m.exec(text)?.[1] ?? '';
    groups.set(title, [...(groups.get(title) ?? []), { id, name, description, text }]);
  }
  return [...groups]
    .map(([title, members]) => ({ title, presets: members }))
    .filter((group) => group.presets.length > 0);
}

export const CATALOGUE = groupPresets(PRESETS);
