import { heading, medianOf, megabytes, ms, p95, row, times } from '../report.mjs';
import { dragon, fern, hilbert, koch } from '../systems.mjs';

const REPEATS = 7;
/** Each figure repeats itself about its point, so views that are a power of `period` apart are alike. */
const LIKE_VIEWS = [
  ['Dragon 300', dragon(300), { x: -(2n ** 150n) / 5n, y: (-3n * 2n ** 150n) / 5n }, 16],
  ['Hilbert 200', hilbert(200), { x: -(2n ** 200n) / 3n, y: 2n ** 200n / 3n }, 4],
  ['Koch 150', koch(150), { x: 3n ** 150n / 4n, y: 0n }, 9],
];
const DIVE_MINUTES = 5;

export async function bottomless(rig) {
  heading('A view at 10^40 times, against the like view at 10^4 times');
  for (const [name, text, { x, y }, period] of LIKE_VIEWS) {
    await rig.open(text);
    const shallow = (await rig.status()).view.scale * 1e4;
    const deep = shallow * period ** Math.ceil(36 / Math.log10(period));
    const runs = new Map([shallow, deep].map((scale) => [scale, []]));
    for (let i = 0; i < REPEATS; i++) {
      for (const [scale, results] of runs) {
        // A figure that has just been opened has nothing in fixed point yet.
        await rig.timeEdits(text, 1);
        results.push(await rig.probe('timeView', { x: String(x), y: String(y), scale }));
      }
    }
    for (const [which, key] of Object.entries({ 'first picture': 'coarseMs', 'sharp picture': 'doneMs' })) {
      const [far, near] = [shallow, deep].map((scale) => medianOf(runs.get(scale), key));
      const [[{ lines }], [first]] = [...runs.values()];
      const detail = `${ms(near)} against ${ms(far)}; ${ms(first[key])} the first time; ${first.lines} lines against ${lines}`;
      row(`${name}: ${which}`, near / far, times, { atMost: 1.3 }, detail);
    }
  }
}

export async function dive(rig) {
  heading('Dive');
  await rig.addScript('motion-probes.js');
  for (const [name, text, minutes] of [
    ['Dragon 20', dragon(20), DIVE_MINUTES],
    ['Fern 6', fern(6), 1],
  ]) {
    await rig.open(text);
    await rig.page.getByRole('button', { name: 'Dive', exact: true }).click();
    const [peaks, frames] = [[], []];
    for (let minute = 0; minute < minutes; minute++)
      peaks.push(await rig.peakMemoryDuring(async () => frames.push(...(await rig.probe('watchDive', 60)))));
    const { magnification, measure } = await rig.status();
    const looks = frames.filter(({ inked }) => inked !== null);
    const detail = `of ${looks.length} looks in ${minutes} min; ended at ${magnification.toExponential(0)} times, depth ${measure.depth}`;
    row(
      `${name}: empty screens`,
      looks.filter(({ inked }) => inked === 0).length,
      String,
      { atMost: 0 },
      detail,
    );
    row(`${name}: 95th-percentile frame`, p95(frames.map(({ frameMs }) => frameMs)), ms);
    row(
      `${name}: peak memory`,
      Math.max(...peaks),
      megabytes,
      { atMost: 512e6 },
      peaks.map(megabytes).join(', '),
    );
    if (minutes > 1)
      row(`${name}: last minute's peak over the first`, peaks.at(-1) / peaks[0], times, { atMost: 1.25 });
  }
}
