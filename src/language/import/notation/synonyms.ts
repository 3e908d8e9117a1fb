// Further names for keys: other languages', other programs' and those of loose prose. Unlike the names in
// `keys.ts` they are not reserved, so a text that has its own use for one keeps it.

import { groupOf, linesOf, type Piece, standIn } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { keyNamed } from './keys.ts';

const SYNONYMS = {
  axiom:
    'assioma axioma axiome axiomededepart depart inicio cadenainicial cadeiainicial palabrainicial palavrainicial estadoinicial motinitial motdedepart chaineinitiale graine semilla semente startwort anfangswort startzeichenkette startwert anfang startingstring startingsymbol startingaxiom initialaxiom initialword startword startingword initialsymbol initialsequence seedstring sentence axiomstring',
  rules:
    'regole regola produzioni reglas regla regles regle regeln regel regras regra producciones producoes produktionen produktionsregeln produktionsregel ersetzungsregeln ersetzungsregel reglasdeproduccion regladeproduccion reglesdeproduction regledeproduction reglesdereecriture regrasdeproducao regradeproducao ruleset replacementrule rewriterule rewritingrule substitutionrule substitutions replacements',
  angle:
    'angolo angulo winkel drehwinkel angulodegiro anguloderotacion anguloderotacao anglederotation branchangle branchingangle angleofrotation angledeg angledegrees angleindegrees defaultangle turnby',
  depth:
    'iterazioni iteraciones iteracoes iterationen generaciones geracoes generationen profundidad profundidade profondeur tiefe rekursionstiefe iterationstiefe nivel niveles niveis niveau orden ordem ordre ordnung recursions recursion recursionlevel recursionlevels iterationcount iterationdepth generation gens numiterations numgenerations niter niterations numberofgenerations maxdepth maxiterations numerodeiteraciones numerodeiteracoes nombrediterations anzahlderiterationen',
  variables:
    'variabili costanti variablen variaveis constantes konstanten alfabeto symbols simbolos symboles symbole terminals nonterminals',
  step: 'longitud longueur lange schrittweite schrittlange comprimento paso passo',
  name: 'nombre nom nome titulo titre titel',
  ignore: 'contextignore',
  heading: 'initialheading startheading startdirection initialdirection',
};
/** The fields of Inkscape and Houdini that change nothing here. */
const IDLE_FIELDS =
  'randomizeangle randomizestep randomscale anglescale stepsizescale thicknessscale gravity'.split(' ');

const KEYS = new Map(
  Object.entries(SYNONYMS).flatMap(([key, names]) => names.split(' ').map((name) => [name, key])),
);
const ADVICE = /^(?:recommended|suggested|typical|the(?!ta)|good)(?=.)|(?:recommended|suggested)$/;
/** A name where a statement can start, then perhaps its unit, then a separator, a value or the end of the line. */
const HEAD =
  /(?:^(?:[-*•>+ "'`]|\d[.)] |(?:var|let|const|int|float) ){0,8}|[,;{] {0,9}["']?|(?<=[\d°]) +)(\p{L}[\p{L}\p{M} _'-]{1,38}?)( ?\([^()]{0,12}\))?(?=["'*`]{0,3} {0,30}(?:([:=])(?!>)|$)| {1,30}(?:-?[\d.]+°?$|[A-Z+-][A-Z+[\]&^/\\|-]*$))/dgu;
/** `Rule for X:` and `X rule:`, before a word with no arrow of its own. */
const RULE_BY_NAME =
  /^(?:[-*•] )?\**(?:[Rr]ule (?:for )?(\p{Lu})|(\p{Lu})[ -][Rr]ule)\**:\**(?= *[^ >→=]+$)/u;
const HOUDINI_VARIABLE = /^[Vv]ariable +([a-z])(?: *[:=] *| +)(?=-?[\d.]+$)/d;

export function keyOfSynonym(name: string): string | undefined {
  // `axiom A` is no Spanish.
  if (/ .$/.test(name)) return undefined;
  const squeezed = squeeze(name);
  const bare = squeezed.replace(ADVICE, '');
  const known = keyNamed(bare);
  return (
    KEYS.get(bare) ??
    (known && /^(?:axiom|rules|angle|depth|step|left|right|seed|variables)$/.test(known) ? known : undefined)
  );
}

function squeeze(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\p{M} _'-]/gu, '')
    .toLowerCase();
}

/** Stand-ins that give each such key its usual name. */
export function translateKeys(report: Report): Piece[] {
  const { whole } = report.source;
  let namesInUse: Set<string> | undefined;
  const isInUse = (name: string): boolean => {
    namesInUse ??= new Set(
      whole.text
        .replace(/#.*/g, '')
        .match(/(?<=[-(,:=*/+<>^] ?|[A-Z]{2} )\p{L}\w+(?=[-),*/+<>^]| [-*/+<>=^]| [A-Z]|$)/gmu),
    );
    return namesInUse.has(name);
  };
  return linesOf(whole).flatMap((line) => {
    if (line.text.length > 2000) return [];
    const variable = HOUDINI_VARIABLE.exec(line.text);
    if (variable) return standIn({ text: variable[0], from: line.from }, `define ${variable[1]} = `);
    const rule = RULE_BY_NAME.exec(line.text);
    if (rule) return standIn({ text: rule[0], from: line.from }, `${rule[1] ?? rule[2]} ->`);
    return [...line.text.matchAll(HEAD)].flatMap((match) => {
      const [name, unit] = [groupOf(line, match, 1), groupOf(line, match, 2)];
      const squeezed = squeeze(name.text);
      if (IDLE_FIELDS.includes(squeezed) && match.index === 0 && !isInUse(name.text))
        return skipField(line, name, report);
      const isReserved = keyNamed(name.text) && (match[3] || !/ /.test(name.text));
      const key = isReserved ? undefined : keyOfSynonym(name.text);
      const isNumbered = /^ *\d+ *:/.test(line.text.slice(match.index + match[0].length));
      if (!key || isNumbered || isInUse(name.text)) return [];
      report.mark(name, 'key');
      return standIn({ ...name, text: name.text + unit.text }, match[3] ? key : `${key}:`);
    });
  });
}

function skipField(line: Piece, name: Piece, report: Report): Piece {
  report.mark(line, 'comment');
  const advice =
    /angle/i.test(name.text) && /random/i.test(name.text)
      ? ' For turns that vary, set `jitter` in degrees.'
      : '';
  if (/[1-9]/.test(line.text))
    report.note(name, `${quote(name.text)} has no counterpart here, and is skipped.${advice}`);
  return standIn(line, '');
}
