import { expect, test } from 'vitest';
import { countText } from './status-text.ts';

test.each([
  [{ exactSegments: '1125899906842624', segments: 2 ** 50 }, '1,125,899,906,842,624 segments'],
  [{ exactSegments: String(7n ** 45n), segments: 7 ** 45 }, '1.1 × 10³⁸ segments'],
  [{ exactSegments: null, segments: 4_200_000 }, 'About 4.2 million segments (estimate)'],
])('%j is told as %s', (measure, text) => expect(countText(measure)).toBe(text));
