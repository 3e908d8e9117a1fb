import { expect, test } from 'vitest';
import { shareOfNearestSphere } from './capsule.ts';

const FROM = { x: 0, y: 0, z: 0, radius: 6 };

test.each([
  ['level', { x: 20, y: 5, z: 0, radius: 6 }],
  ['leaning in', { x: 7, y: -3, z: 20, radius: 6 }],
  ['leaning away and tapering', { x: -7, y: 3, z: -20, radius: 4 }],
  ['end on', { x: 0, y: 0, z: 20, radius: 6 }],
  ['end on, with the thin end nearer', { x: 0, y: 0, z: 20, radius: 4 }],
  ['nearly end on, with the thin end nearer', { x: 1, y: 1, z: 20, radius: 4 }],
  ['nearly end on, with the thick end nearer', { x: 1, y: 1, z: -20, radius: 4 }],
  ['with outlines that touch', { x: 2, y: 0, z: 9, radius: 4 }],
  ['with one end inside the other', { x: 0.5, y: 0, z: 1, radius: 4 }],
])('no sphere of a tube is nearer than the one that is found: %s', (_, to) => {
  const depthAt = (share, x, y) => {
    const radius = FROM.radius + (to.radius - FROM.radius) * share;
    const squared = radius ** 2 - (x - to.x * share) ** 2 - (y - to.y * share) ** 2;
    return squared < 0 ? -Infinity : to.z * share + Math.sqrt(squared);
  };
  for (let x = -13.3; x < 26; x += 1.5) {
    for (let y = -9.2; y < 11; y += 1.5) {
      const found = Math.max(0, Math.min(1, shareOfNearestSphere(FROM, to, x, y)));
      const nearest = Math.max(...Array.from({ length: 101 }, (_, step) => depthAt(step / 100, x, y)));
      expect(depthAt(found, x, y)).toBeGreaterThanOrEqual(nearest - 0.01);
    }
  }
});
