import { parseUntried, readOrRefuse } from '../parse.ts';
import { resultOf } from '../parse-plain.ts';
import type { System } from '../system.ts';

export const NO_PLAIN_FORM =
  'This system has no plain form: one of its rules holds punctuation or words that would then be read otherwise.';

/** Where things stand, and how a rule was typed, have no bearing on the figure. */
function meaningOf({ rules, ...system }: System): string {
  const untyped = { ...system, rules: rules.map((rule) => ({ ...rule, text: '' })) };
  return JSON.stringify(untyped, (key, value) =>
    /^(?:at|axiomAt|depthAt|settingLines)$/.test(key) ? undefined : value,
  );
}

/** The same system as plain text, with all that was skipped as comments. Null if the text has errors or no such form. */
export function tidy(text: string): string | null {
  const reading = readOrRefuse(text);
  const { system, form } = resultOf(reading, 0);
  if (!system || form === null) return system && text;
  const plain = reading.report.source.text;
  const again = parseUntried(plain).system;
  return again && meaningOf(again) === meaningOf(system) ? plain : null;
}
