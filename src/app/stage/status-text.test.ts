import { expect, test } from 'vitest';
import { activityText, countText } from './status-text.ts';

test.each([
  [{ exactSegments: '1125899906842624', segments: 2 ** 50 }, '1.1 quadrillion segments'],
  [{ exactSegments: '119521426', segments: 119521426 }, '119,521,426 segments'],
  [{ exactSegments: String(7n ** 45n), segments: 7 ** 45 }, '1.1 × 10³⁸ segments'],
  [{ exactSegments: null, segments: 4_200_000 }, 'About 4.2 million segments (estimate)'],
])('%j is told as %s', (measure, text) => expect(countText(measure, false)).toBe(text));

test('every digit is at hand', () => {
  expect(countText({ exactSegments: '1125899906842624' }, true)).toBe('1,125,899,906,842,624 segments');
});

test.each([
  ['done', 'zoom 2×'],
  ['drawing', '2,448 drawn · zoom 2×'],
  ['cancelled', 'Stopped · 2,448 drawn · zoom 2×'],
])('a picture that is %s says %s', (state, text) => {
  const status = { state, measure: {}, geometry: 'whole', segmentsDrawn: 2448, magnification: 2 };
  expect(activityText(status, false)).toBe(text);
});
