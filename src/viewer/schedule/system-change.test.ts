import { expect, test } from 'vitest';
import { DRAGON, systemOf } from '../../engine/testing/run.ts';
import { changeBetween } from './system-change.ts';

const BEFORE = `${DRAGON}depth: 5\ncolors: red`;

test.each([
  ['a comment', `# Moves every line down\n${BEFORE}`, 'none'],
  ['a colour', BEFORE.replace('red', 'red blue'), 'style'],
  ['a width', `${BEFORE}\nwidth: 3`, 'style'],
  ['a paint', `${BEFORE}\npaint: radial`, 'style'],
  ['the paint that needs branch depths', `${BEFORE}\npaint: branch`, 'geometry'],
  ['a depth', BEFORE.replace('5', '6'), 'depth'],
  ['an angle', BEFORE.replace('90', '89'), 'geometry'],
  ['a rule', BEFORE.replace('X+YF+', 'X+YF-'), 'geometry'],
])('%s is a change of the kind that costs least', (_, after, change) => {
  expect(changeBetween(systemOf(BEFORE), systemOf(after))).toBe(change);
});
