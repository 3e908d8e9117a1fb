import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { closerTarget } from '../../engine/guidance/dive-target.ts';
import { Flight } from '../../engine/guidance/flight.ts';
import { finish } from '../../engine/task.ts';
import { centeredOn } from '../../engine/view/anchor.ts';
import { centerOf, extentOf } from '../../engine/view/bounds.ts';
import { loadSystem } from '../load.ts';
import { openMeasured } from '../measured/measured-figure.ts';
import { writePng } from '../raster/png.ts';
import { collect, pixelAt, readPng } from '../testing/files.ts';

const SIDE = { cssPx: 600, px: 32 };

/** The share of pixels that differ clearly from the next. One straight edge gives 1/32 at most. */
function edgeShare(measured, { middle, scale }) {
  const view = {
    ...centeredOn(middle),
    cssPxPerUnit: scale,
    widthCssPx: SIDE.cssPx,
    heightCssPx: SIDE.cssPx,
  };
  const image = readPng(collect(writePng(measured, { format: 'png', view, widthPx: SIDE.px })));
  let edges = 0;
  for (let y = 0; y < SIDE.px; y++) {
    for (let x = 1; x < SIDE.px; x++)
      edges += Number(Math.abs(pixelAt(image, x, y)[0] - pixelAt(image, x - 1, y)[0]) > 16);
  }
  return edges / SIDE.px ** 2;
}

test.each([
  ['deep-coral', 1, 2 ** 15],
  ['deep-coral', 2, 2 ** 15],
  ['sunflower', 1, 8],
])('a dive into %s always has detail in sight (seed %d)', { tags: 'slow' }, (name, seed, leastZoom) => {
  const measured = finish(openMeasured(loadSystem(readFileSync(`presets/${name}.lsys`, 'utf8'))));
  const { system, figure, bounds, orbit } = measured;
  const [x, y] = centerOf(bounds);
  const fitted = SIDE.cssPx / extentOf(bounds);
  const flight = new Flight(SIDE.cssPx / 2, seed);
  let pose = { middle: { x, y }, scale: fitted };
  let mostZoom = 1;
  for (let frame = 1; frame <= 300; frame++) {
    const wanted = flight.targetWanted(pose);
    if (wanted)
      flight.takeTarget(finish(closerTarget(system, figure, { ...wanted.square, orbit }, wanted.seed)), pose);
    pose = flight.advance(pose, 0.1, figure.measure, true);
    mostZoom = Math.max(mostZoom, pose.scale / fitted);
    if (frame % 20 === 0) expect(edgeShare(measured, pose)).toBeGreaterThan(0.1);
  }
  expect(mostZoom).toBeGreaterThan(leastZoom);
});
