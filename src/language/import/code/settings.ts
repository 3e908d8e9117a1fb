// Finds the axiom, the angle and the depth in a program's source, by the names of its variables.

import type { SettingKey } from '../../core/keys.ts';
import { groupOf, type Piece, slice, standIn, trimmed } from '../../text/piece.ts';
import type { SettingPhrase } from '../notation/phrase.ts';
import { keyOfSynonym } from '../notation/synonyms.ts';

const ASSIGNMENT =
  /(?<!\w)([A-Za-z_]\w{0,30})["']? {0,40}(?:: ?[a-z]+ ?)?[:=](?!=) {0,40}(?:["']([^"'\n]+)["']|([-\w.(][\w.*/() ]{0,60}))/dg;
const IN_SIGNATURE = /(?<=\b(?:def|function) ?\w{0,40} ?\([^()]{0,200})/y;
/** Outside a program these may be symbols. */
const SHORT_NAMES = new Map([
  ['n', 'depth'],
  ['ang', 'angle'],
]);
/** No figure turns by a degree or so, while that many radians are usual. */
const MOST_RADIANS = 2.1;

/** Null for what is computed from other names. */
function angleOf(value: Piece): Piece | null {
  const call = /^((?:\w+\.)?(?:radians|toRadians|deg2rad)\( ?)([\d.]+)/.exec(value.text);
  if (call) return slice(value, call[1].length, call[0].length);
  const text = value.text
    .replace(/\b(?:Math|math|np|Mathf)\./g, '')
    .replace(/TWO_PI|TAU/g, '2*pi')
    .replace('HALF_PI', 'pi/2')
    .replace(/\bPI\b/g, 'pi')
    .replace(/(?<=\d)f\b/, '')
    .trim();
  if (!/^(?:[-\d.*/() ]|pi)+$/.test(text)) return null;
  const digits = /^[-\d.]+(?=\)*$)/.exec(text)?.[0];
  if (!digits) return standIn(value, text.includes('pi') ? `${text} rad` : text);
  const number = slice(value, 0, digits.length);
  const isRadians = !Number.isInteger(Number(digits)) && Math.abs(Number(digits)) < MOST_RADIANS;
  return isRadians ? standIn(number, `${digits} rad`) : number;
}

function settingIn(code: Piece, match: RegExpExecArray): SettingPhrase | [] {
  const [whole, name, string, number] = [0, 1, 2, 3].map((group) => trimmed(groupOf(code, match, group)));
  const setting = (key: SettingKey, value: Piece | null): SettingPhrase | [] =>
    value?.text ? { kind: 'setting', whole, key, name, value } : [];
  const key = SHORT_NAMES.get(name.text.toLowerCase()) ?? keyOfSynonym(name.text);
  if (key === 'axiom' || key === 'seed') return setting('axiom', string);
  // A loop's counter and a turtle's heading start at 0.
  if (Number.parseFloat(number.text) === 0) return [];
  if (key === 'angle') return setting(key, angleOf(number));
  const digits = /^\d+(?=\)*$)/.exec(number.text)?.[0] ?? '';
  return key === 'depth' ? setting(key, slice(number, 0, digits.length)) : [];
}

/** Every assignment to such a name. The defaults of a function's parameters count only for want of another. */
export function settingsIn(code: Piece): SettingPhrase[] {
  const all = [...code.text.matchAll(ASSIGNMENT)].flatMap((match) => settingIn(code, match));
  const isDefault = ({ whole }: SettingPhrase): boolean => {
    IN_SIGNATURE.lastIndex = whole.from;
    return IN_SIGNATURE.test(code.text);
  };
  const given = all.filter((each) => !isDefault(each));
  const keys = new Set(given.map(({ key }) => key));
  return [...given, ...all.filter(({ key }) => !keys.has(key))];
}
