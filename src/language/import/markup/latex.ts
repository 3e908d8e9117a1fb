import { replacementsIn } from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';

const COMMANDS: Record<string, string> = {
  '→': 'to rightarrow longrightarrow mapsto longmapsto Rightarrow Longrightarrow implies leftarrow gets',
  '°': 'circ degree textdegree',
  ω: 'omega',
  δ: 'delta',
  θ: 'theta vartheta',
  α: 'alpha',
  φ: 'phi varphi',
  ε: 'epsilon varepsilon lambda emptyset',
  Σ: 'Sigma',
  π: 'pi',
  '*': 'cdot times ast',
  '^': 'wedge hat',
  '\\': 'backslash setminus textbackslash',
  '|': 'mid vert',
  '<': 'lt',
  '>': 'gt',
  '<=': 'le leq',
  '>=': 'ge geq',
  '!=': 'ne neq',
  '~': 'approx sim',
  '[': 'lbrack',
  ']': 'rbrack',
  '  ': 'quad qquad item hline noindent centering',
  '': 'left right big Big displaystyle nonumber',
};
const MEANINGS = new Map(
  Object.entries(COMMANDS).flatMap(([plain, names]) => names.split(' ').map((name) => [name, plain])),
);

/** `\` rolls the turtle and `$` levels it, so each counts only in a company that no word keeps. */
const SIGN =
  /\\(?:to|(?:long)?rightarrow|mapsto|circ|omega|delta|theta|quad)(?![a-z])|\\[a-z]{4,}\{|^ *\\\[ .* \\\] *$|(?:^| )\\\( ?[A-Z].{0,200}\\\)/m;
const MATH = /(?<![^\s(*:])\$\$?(?!\s)[^$\n]+(?<!\s)\$\$?(?![^\s.,;:)*])/g;

const TOKEN = new RegExp(
  [
    String.raw`\\(?:begin|end)\{\w+\*?\}(?:\{[lcr| ]+\})?`,
    String.raw`\\x(?:right)?arrow\{(?<weight>[\d./]+)\}|\\(?:overset|stackrel)\{(?<above>[\d./]+)\}\{\\\w+\}`,
    String.raw`\\[dt]?frac\{(?<numerator>[^{}]+)\}\{(?<denominator>[^{}]+)\}`,
    String.raw`\^ ?(?:\\circ|\{\\circ\})`,
    String.raw`_(?:(?<index>[\w])|\{(?<longIndex>\w+)\})`,
    String.raw`\\(?<name>[A-Za-z]{2,})(?<group>\{)?`,
    String.raw`\\(?<escaped>[^A-Za-z\n])(?:(?<=\\\\)\[\d+\w\w\])?`,
    '[$&{}]',
  ].join('|'),
  'g',
);

export function isLatex(text: string): boolean {
  return SIGN.test(text) || (text.includes('$') && !text.replace(MATH, '').includes('$'));
}

/** What a backslash and this sign stand for, unless they are a roll and a symbol. */
function unescaped(sign: string): string | undefined {
  if (sign === '\\') return '\n';
  if ('[](),;:! '.includes(sign)) return ' ';
  return '&%#{}$_'.includes(sign) ? sign : undefined;
}

export function withoutLatex(report: Report): Report {
  const { whole } = report.source;
  const hasColumns = /\\begin\{(?:align|array|tabular|cases|eqnarray|split|gather)/.test(whole.text);
  const hasMath = /\$|\\begin|\\[[(] ?[A-Z\\]/.test(whole.text);
  /** For each open brace, whether it is markup. */
  const braces: boolean[] = [];
  const plain = ({ 0: token, groups = {}, index }: RegExpExecArray): string | undefined => {
    const { weight = groups.above, numerator, denominator, name, group, escaped } = groups;
    if (weight) return `→(${weight}) `;
    if (numerator) return `${numerator}/${denominator}`.replaceAll('\\pi', 'π').replaceAll('\\', '');
    if (name) {
      if (group) braces.push(true);
      return MEANINGS.get(name) ?? (group ? '' : undefined);
    }
    if (escaped) return hasMath ? unescaped(escaped) : undefined;
    if (token.endsWith('{cases}')) return token.startsWith('\\begin') ? '{' : '}';
    if (token === '{') braces.push(/[-+]\}/.test(whole.text.slice(index + 1, index + 3)));
    if (token === '{' || token === '}')
      return (token === '{' ? braces.at(-1) : braces.pop()) ? '' : undefined;
    if (token === '&') return hasColumns ? ' ' : undefined;
    if (token[0] === '_') return hasMath ? (groups.index ?? groups.longIndex) : undefined;
    return token[0] === '^' ? '°' : '';
  };
  return report.replacing(replacementsIn(whole, TOKEN, plain));
}
