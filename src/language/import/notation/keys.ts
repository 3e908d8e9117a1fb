import { SETTING_KEYS, type SettingKey } from '../../core/keys.ts';
import { nearest } from '../../text/spelling.ts';

/** The other names of settings, in lower case and without spaces, hyphens or underscores. */
const SETTING_NAMES: Partial<Record<SettingKey, string>> = {
  name: 'title',
  axiom: 'start initiator premise ω omega initial initialstring initialstate startstring startsymbol',
  depth:
    'iterations iteration iter iters order generations level levels recursiondepth derivationlength numberofiterations',
  angle: 'δ delta theta turnangle turningangle angleincrement rotationangle',
  left: 'leftangle angleleft',
  right: 'rightangle angleright',
  step: 'length steplength stepsize distance linelength segmentlength',
  heading: 'direction startangle startingangle initialangle',
  lengthFactor: 'lengthscalefactor',
  seed: 'randomseed',
  colors: 'color colour colours palette',
  background: 'backgroundcolor backgroundcolour',
  width: 'linewidth strokewidth thickness',
};

/** Keys that are no settings: headers, the depth of a section, and lines that other notations need and Charnia does not. */
const OTHER_NAMES = {
  rules:
    'rule productions production productionrules productionrule rewriterules rewritingrules replacementrules substitutionrules transformationrules generator',
  actions: '',
  decomposition: '',
  interpretation: 'homomorphism',
  maximumDepth: '',
  variables: 'variable constants constant alphabet stepsperframe position hidegrid',
} as const;

const UNRESERVED =
  'growth jitter variants tropism elasticity widthUnit view consider modules decomposition interpretation blend exposure corners'.split(
    ' ',
  );

export type Key = SettingKey | keyof typeof OTHER_NAMES;

const KEYS = new Map<string, Key>();
for (const [key, names] of [
  ...SETTING_KEYS.map((each) => [each, SETTING_NAMES[each] ?? '']),
  ...Object.entries(OTHER_NAMES),
]) {
  for (const name of [key.toLowerCase(), ...(names.match(/\S+/g) ?? [])]) KEYS.set(name, key as Key);
}

function squeeze(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '');
}

export function keyNamed(name: string): Key | undefined {
  return KEYS.get(squeeze(name));
}

/** Texts in format 1 may have these names for constants, runs of symbols or titles, and such a use comes first. */
export function isUnreserved(key: string): boolean {
  return UNRESERVED.includes(key);
}

/** The key that an unknown name is probably a misspelling of. */
export function nearestKey(name: string): string | undefined {
  const squeezed = squeeze(name);
  const spelling = squeezed.length > 2 ? nearest(squeezed, [...UNRESERVED, ...KEYS.keys()]) : undefined;
  const key = KEYS.get(spelling ?? '');
  return key === 'variables' ? spelling : key;
}
