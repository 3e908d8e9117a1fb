import { heading, median, megabytes, ms, percentile, row, times } from '../report.mjs';
import { dragon, hilbertCube } from '../systems.mjs';

const withDepth = (rules) => (depth) => `depth: ${depth}\nview: 25 12\n${rules}`;
const tree = withDepth(
  'axiom: A(1)\nwidth unit: 0.12\nA(l) -> !(l)F(l)[&(25)A(l*0.8)]/(137.5)[&(45)A(l*0.7)]',
);
const bush = withDepth(
  "axiom: A\nangle: 22.5\nA -> [&FL!A]/////'[&FL!A]///////'[&FL!A]\nF -> S/////F\nS -> FL\nL -> ['''^^{-f+f+f-|-f+f+f}]",
);

async function timeEdits(rig, text) {
  const runs = [];
  for (let i = 0; i < 3; i++) {
    await rig.probe('timeEdit', dragon(3));
    runs.push(await rig.probe('timeEdit', text));
  }
  return (key) => median(runs.map((run) => run[key]));
}

export async function space(rig) {
  heading('Solid figures');
  await rig.open(tree(10));
  const orbitMs = async () => percentile(await rig.probe('orbit', 180), 0.95);
  const baseMs = await orbitMs();
  const dragonMs = (await timeEdits(rig, dragon(20)))('doneMs');
  const sharpMs = (await timeEdits(rig, tree(20)))('doneMs');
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
    let timeOf;
    const peak = await rig.peakMemoryDuring(async () => {
      timeOf = await timeEdits(rig, text);
    });
    row(
      `${name}: first picture`,
      timeOf('coarseMs'),
      ms,
      { atMost: 150 },
      `sharp in ${ms(timeOf('doneMs'))}`,
    );
    row(`${name}: marks a pixel`, timeOf('lines') / (1280 * 800), (value) => value.toFixed(2), { atMost: 4 });
    row(`${name}: peak memory`, peak, megabytes, { atMost: 512e6 });
  }
}
