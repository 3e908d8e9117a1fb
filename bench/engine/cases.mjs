// What the `engine` section draws.
import * as systems from '../systems.mjs';

/** The title, the system's name here and in the peer, the depth, and the least gain over the peer. */
export const FLAT = [
  ['Dragon 22', 'dragon', 22, 40],
  ['Hilbert 11', 'hilbert', 11, 40],
  ['Fern 10', 'fern', 10, 40],
  ['Stochastic plant', 'stochasticPlant', 11],
  ['Stochastic fern', 'stochasticFern', 12],
  ['Stochastic, with colours and widths', 'colouredPlant', 11],
  ['Stochastic, with long rules', 'longRuledBush', 8],
  ['Parametric, streamed', 'numberedTree', 21, 5],
  ['Parametric, summarised', 'rowOfTrees', 10, 5],
  ['Context-sensitive', 'signalPlant', 18, 5],
].map(([title, name, depth, atLeast]) => ({
  title,
  name,
  depth,
  atLeast,
  text: { ...systems }[name](depth),
}));

export const SOLID = [
  { title: 'Solid, summarised', text: systems.hilbertCube(7), atLeast: 40 },
  { title: 'Solid, with tropism', text: systems.droopingTree(21), atLeast: 5 },
];

export const PLOTS = [
  {
    title: 'Binary tree, 131,071 segments',
    text: 'axiom: A(1)\nangle: 31\ndepth: 17\nA(s) -> F(s)[+A(s*0.7)][-A(s*0.71)]',
  },
  { title: 'Dragon, 131,072 segments', text: systems.dragon(17) },
];

const interpreted = (text, rule, setting) => [`${text}\ninterpretation:\n${rule}`, `${text}\n${setting}`];
const doubled = (text, rule = 'F -> F(2)') => interpreted(text, rule, 'step: 2');
const withSpheres = (text) => interpreted(text, 'A -> @O(0.3)', 'A = SPHERE 0.3');

/** The title, the work, a text with a section, and a plain twin that draws the same. */
export const TWINS = [
  ['Dragon 22', 'whole', ...doubled(systems.dragon(22))],
  ['Dragon 40, opened with a fitted view', 'view', ...doubled(systems.dragon(40))],
  ['Stochastic plant', 'whole', ...doubled(systems.stochasticPlant(11))],
  ['Parametric, streamed', 'whole', ...doubled(systems.numberedTree(20), 'F(s) -> F(s*2)')],
  ['Solid tree with spheres', 'whole', ...withSpheres(systems.ternaryTree(12))],
  ['Tree with tropism and spheres', 'whole', ...withSpheres(systems.droopingTree(18))],
  ['Fern 10, with a decomposition', 'whole', systems.decomposedFern(10), systems.fern(10)],
];
