import { afterEach, expect, test, vi } from 'vitest';
import { canvasSizeOf, measureCanvas } from './canvas-size.ts';

afterEach(() => vi.unstubAllGlobals());

/** A phone of 1080 by 2400 pixels, whose CSS size has a fraction. */
function phoneCanvas(scale = 1) {
  vi.stubGlobal('devicePixelRatio', 2.625);
  const [width, height] = [1080 / 2.625, 2400 / 2.625];
  const box = { left: 0, top: 0, width: width * scale, height: height * scale };
  return {
    clientWidth: Math.round(width),
    clientHeight: Math.round(height),
    getBoundingClientRect: () => box,
  };
}

test.each([
  ['what the browser has observed', [1081, 2400], [1081, 2400]],
  ['the box, where the browser cannot say', null, [1080, 2400]],
  ['the box, while the observation is of an earlier size', [800, 600], [1080, 2400]],
])('a canvas has the pixels of %s', (_, observedPx, devicePx) => {
  expect(measureCanvas(phoneCanvas(), observedPx).devicePx).toEqual(devicePx);
});

test('a transform does not change the size', () => {
  expect(measureCanvas(phoneCanvas(0.5), [1080, 2400])).toMatchObject({ widthCssPx: 411, heightCssPx: 914 });
});

test('a canvas wider than a texture gets fewer pixels, in proportion', () => {
  const box = { widthCssPx: 2560, heightCssPx: 1440, density: 2, devicePx: [5120, 2880] };
  expect(canvasSizeOf(box, 4096)).toMatchObject({ widthPx: 4096, heightPx: 2304, pxPerCssPx: 1.6 });
});
