// Finds what prose says of single symbols: `A and B both mean "draw forward"`, `[: save, then turn left`.

import { matchEnd, type Piece, slice } from '../../text/piece.ts';

export interface Mention {
  at: Piece;
  symbols: string[];
  /** Up to the next symbol that is spoken of, or the end of the sentence. */
  says: string;
}

const ITEM = String.raw`(?:\*\*)?(?:"[^\s]"|'[^\s]'|\x60[^\s]\x60|[^\s"'\x60*(),.:;=])(?:\*\*)?`;
const JOINER = '(?: ?[,/&] ?(?:and )?| (?:and|or|y|et|und|e) )';
const VERB =
  '(?:both|each|all|as|to (?:draw|move|skip)|means?|draws?|moves?|is|are|does|do|represents?|stands?|corresponds?|denotes?|indicates?|tells?|turns?|rotates?|pushes|pops|saves|restores|advances?|goes|signifie(?:nt)?|significan?|bedeute[nt]|dibujan?|avanzan?|tracen?t?|dessinen?t?|zeichne[nt]|desenham?|avan[cç][ea]n?[tm]?|gira|tourne|dreht)';
const SUBJECT = new RegExp(
  String.raw`(?:(?<=^(?:[-*•+] |\d[.)] )?)(${ITEM}(?:(?:${JOINER}| )${ITEM})*)(?= *[:=→]| +(?:-+>? )?["(]?\p{L}{2})|(?<![^\s(])(${ITEM}(?:${JOINER}${ITEM})*)(?= *[:=→(]| ->? \p{L}{2}| ${VERB}(?!\p{L})))`,
  'gu',
);

/** What a sentence supposes, denies or tells of others is not said of this system. */
const HEDGED = /(?:\b(?:if|unless|neither|whether|suppose|try|could|might|some|other) [^.!?;:]{0,60})$/i;

/** Only `symbols` can be spoken of, which keeps articles and numbers out. */
export function mentionsIn(line: Piece, symbols: Set<string>): Mention[] {
  const text = line.text.slice(0, 2000);
  const bullet = /^[-*•+] +(?=[^\s] ?[:=]|[^\s] +\p{L}|["'`*]|[^\s](?:,| and) )/u.exec(text)?.[0].length ?? 0;
  const subjects = [...text.slice(bullet).matchAll(SUBJECT)].flatMap(({ 0: subject, index }) => {
    const items = subject.replace(new RegExp(JOINER, 'g'), ' ').match(new RegExp(ITEM, 'gu')) ?? [];
    const named = items.map((item) => item.replace(/^\*\*|\*\*$/g, '').replace(/^["'`](.+)["'`]$/u, '$1'));
    const isArticle =
      /^[Aa]$/.test(subject) &&
      !new RegExp(`^ *(?:[:=→(-]|(?:${VERB}|draw|move)\\b)`).test(text.slice(bullet + index + 1));
    return isArticle || !named.some((each) => symbols.has(each))
      ? []
      : { start: bullet + index, length: subject.length, named };
  });
  return subjects.flatMap(({ start, length, named }, index) => {
    if (matchEnd(text.slice(0, start), HEDGED)) return [];
    return {
      at: slice(line, start, start + length),
      symbols: named.filter((each) => symbols.has(each)),
      says: text.slice(start + length, subjects[index + 1]?.start).split(/[.!?](?: |$)/)[0],
    };
  });
}
