import { only } from '../../language/core/statement.ts';
import { applyEdit } from '../../language/diagnostic.ts';
import { readPlain } from '../../language/parse-plain.ts';
import type { Address } from './address.ts';

/** `withOverrides` for a first picture, which has no importer. Null unless the text is plain and has the settings already. */
export function withPlainOverrides(text: string, overrides: Pick<Address, 'depth' | 'seed'>): string | null {
  let result = text;
  for (const key of ['depth', 'seed'] as const) {
    if (overrides[key] === undefined) continue;
    const reading = readPlain(result);
    const setting = only('setting', reading?.statements ?? []).findLast((each) => each.key === key);
    if (!reading || !setting) return null;
    result = applyEdit(result, {
      ...reading.report.source.range(setting.value),
      insert: String(overrides[key]),
    });
  }
  return result;
}
