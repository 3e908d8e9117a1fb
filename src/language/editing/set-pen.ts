import type { OutlineLetter, Pen } from '../outline.ts';
import { parseUntried } from '../parse.ts';
import { removeStatements, setSetting } from './edit.ts';
import { tidy } from './tidy.ts';

/** Makes one letter draw, move or do nothing, and leaves the others as they are, even those that were guessed. */
export function setPen(text: string, letter: string, pen: Pen): string {
  const wanted = parseUntried(text).outline.letters.map((each) =>
    each.text === letter ? { text: letter, pen } : each,
  );
  const isDone = (result: string): boolean =>
    JSON.stringify(parseUntried(result).outline.letters) === JSON.stringify(wanted);
  const names = new Set(wanted.map((each) => each.text));
  const changed = (start: string): string | null => {
    const bare = removeStatements(start, (each) =>
      each.kind === 'action'
        ? each.symbol.text === letter
        : each.kind === 'setting' &&
          /^(?:draw|move)$/.test(each.key) &&
          [...each.value.text.replace(/[\s,]/g, '')].every((symbol) =>
            [...names].some((name) => name.includes(symbol)),
          ),
    );
    const result = withPens(bare, wanted);
    return isDone(result) ? result : null;
  };
  return changed(text) ?? changed(tidy(text) ?? text) ?? text;
}

/** Says only what differs from what the text does already. One line can end a guess, and so call for the next. */
function withPens(bare: string, wanted: OutlineLetter[]): string {
  const said = new Set<OutlineLetter>();
  let text = bare;
  for (;;) {
    const now = parseUntried(text).outline.letters;
    const wrong = wanted.filter((each, index) => each.pen !== now[index]?.pen && !said.has(each));
    if (wrong.length === 0) return text;
    for (const each of wrong) said.add(each);
    const listOf = (pen: Pen): string[] =>
      wanted.filter((each) => said.has(each) && each.pen === pen).map((each) => each.text);
    text = bare;
    for (const pen of ['draw', 'move'] as const)
      if (listOf(pen).length > 0) text = setSetting(text, pen, listOf(pen).join(' '));
    for (const letter of listOf('nothing')) text = `${text.trimEnd()}\n${letter} = NOP\n`;
  }
}
