import { heading, medianOf, megabytes, ms, p95, row, times } from '../report.mjs';
import { dragon, hilbertCube } from '../systems.mjs';

const withDepth = (rules) => (depth) => `depth: ${depth}\nview: 25 12\n${rules}`;
export const tree = withDepth(
  'axiom: A(1)\nwidth unit: 0.12\nA(l) -> !(l)F(l)[&(25)A(l*0.8)]/(137.5)[&(45)A(l*0.7)]',
);
const bush = withDepth(
  "axiom: A\nangle: 22.5\nA -> [&FL!A]/////'[&FL!A]///////'[&FL!A]\nF -> S/////F\nS -> FL\nL -> ['''^^{-f+f+f-|-f+f+f}]",
);

const REPEATS = 3;
export const ORBIT_FRAMES = 180;

export async function space(rig) {
  heading('Solid figures');
  await rig.open(tree(10));
  const orbitMs = async () => p95(await rig.probe('orbit', ORBIT_FRAMES));
  const baseMs = await orbitMs();
  const dragonMs = medianOf(await rig.timeEdits(dragon(20), REPEATS), 'doneMs');
  const sharpMs = medianOf(await rig.timeEdits(tree(20), REPEATS), 'doneMs');
  const frameMs = await orbitMs();
  row(
    'Orbiting a tree of 1M segments: 95th-percentile frame over that of 1,000',
    frameMs / baseMs,
    times,
    { atMost: 1.5 },
    `${ms(frameMs)} against ${ms(baseMs)}`,
  );
  row(
    'Its sharp picture over that of dragon 20',
    sharpMs / dragonMs,
    times,
    { atMost: 3 },
    `${ms(sharpMs)} against ${ms(dragonMs)}`,
  );

  for (const [name, text] of [
    ['3D Hilbert 12', `${hilbertCube(12)}\nview: 25 12`],
    ["The book's bush at depth 18", bush(18)],
  ]) {
    let runs;
    const peak = await rig.peakMemoryDuring(async () => {
      runs = await rig.timeEdits(text, REPEATS);
    });
    row(
      `${name}: first picture`,
      medianOf(runs, 'coarseMs'),
      ms,
      { atMost: 150 },
      `sharp in ${ms(medianOf(runs, 'doneMs'))}`,
    );
    row(`${name}: marks a pixel`, medianOf(runs, 'lines') / (1280 * 800), (value) => value.toFixed(2), {
      atMost: 4,
    });
    row(`${name}: peak memory`, peak, megabytes, { atMost: 512e6 });
  }
}
