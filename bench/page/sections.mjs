import { compareGestures, compareOrbits } from './comparisons.mjs';
import { bottomless, dive } from './diving.mjs';
import { deep, drawing, gestures, latency } from './drawing.mjs';
import { compareFinal, density } from './final.mjs';
import { memory } from './memory.mjs';
import { blur, brightness, instant, jumps } from './motion.mjs';
import { space } from './space.mjs';
import { studio } from './studio.mjs';

export const PAGE_SECTIONS = {
  gestures,
  blur,
  brightness,
  instant,
  jumps,
  drawing,
  latency,
  density,
  deep,
  bottomless,
  dive,
  space,
  studio,
  memory,
};

/** What `--against` runs in their place. */
export const PAGE_COMPARISONS = { gestures: compareGestures, space: compareOrbits, final: compareFinal };
