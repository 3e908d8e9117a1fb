// Symbols of several characters: those that the text declares, and the spots.

import { hideParenthesised, matchesIn, type Piece } from '../../text/piece.ts';
import { quote } from '../../text/report.ts';
import { isName } from '../values/expression.ts';
import type { Settings } from '../values/settings.ts';
import { SPOTS, type TableName } from './tables.ts';

const MOST_NAMES = 500;

/** Longest first, since the longest name wins. `owners` are the symbols that have rules or actions. */
export function readNames(settings: Settings, owners: Piece[], table: TableName): string[] {
  const { report } = settings;
  const names = new Set<string>();
  for (const piece of settings.all('modules').flatMap((list) => [...matchesIn(list, /[^\s,]+/g)])) {
    const { text } = piece;
    report.mark(piece, 'symbol');
    if (!isName(text))
      report.error(piece, `${quote(text)} is no name. Use letters and digits, as in \`modules: Bud leaf\`.`);
    else if (names.size === MOST_NAMES)
      report.error(piece, `A system can have at most ${MOST_NAMES} named modules.`);
    else if ([...text].length > 1) names.add(text);
  }
  const lists = [...settings.all('draw'), ...settings.all('move')].flatMap(({ text }) =>
    text.split(/[\s,]+/),
  );
  const taken = new Set([
    ...owners.map(({ text }) => hideParenthesised(text).replace(/\(_*\)| /g, '')),
    ...lists,
  ]);
  const spots = Object.keys(SPOTS).filter(
    ([at, letter]) => table === 'cpfg' || (table === 'standard' && !taken.has(at) && !taken.has(letter)),
  );
  return [...names, ...spots].sort((a, b) => b.length - a.length);
}
