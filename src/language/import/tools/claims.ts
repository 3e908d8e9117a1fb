// The signs by which a whole text is known to be a model of cpfg's or L-Py's. Both tools name their files `.l…`, as Fractint does.

const HEADER = /^[ \t]*lsystem *: *\w+[ \t]*(?:$|\/\*)/im;
const ENDING = /^[ \t]*endlsystem\b/im;
const PYTHON = /^[ \t]*(?:production *:|module \w|n?produce\b|def \w+\(|from \S+ import )|: *produce\b/m;
const FRAME = /^[ \t]*(?:derivation length|axiom) *:/im;
/** The oldest models have no header, and the lines of the view among their own. */
const HEADLESS = [/^[ \t]*derivation length *:/im, /^[ \t]*angle factor *:/im];

export function isLpy(text: string): boolean {
  if (HEADER.test(text) || !FRAME.test(text)) return false;
  return ENDING.test(text)
    ? PYTHON.test(text)
    : /^[ \t]+produce\b|: *produce |^module \w+(?:[(,]|$)/m.test(text);
}

export function isCpfg(text: string): boolean {
  if (HEADLESS.every((sign) => sign.test(text)) && !isLpy(text)) return true;
  return ENDING.test(text)
    ? !isLpy(text)
    : HEADER.test(text) && FRAME.test(text) && /lsystem *: *(?:\d|[A-Z_]+$)/im.test(text);
}
