import { expect, test } from 'vitest';
import cases from '../test-data/cases.json';
import { createEngine } from './engine/create-engine.ts';
import { finish } from './engine/task.ts';
import { systemOf, wordOf } from './engine/testing/run.ts';
import { parse } from './language/parse.ts';
import { PRESETS } from './presets.ts';

test.each([...PRESETS.keys()])('the preset %s has a title, needs no notes and draws', (id) => {
  const { system, diagnostics } = parse(PRESETS.get(id));
  expect(diagnostics).toEqual([]);
  expect(system.name).toBeTruthy();
  expect(finish(createEngine(system).figure()).measure.segments).toBeGreaterThan(500);
});

test.each(cases.slice(0, 20))('the preset $id is the classic figure', ({ id, text, stats }) => {
  const classic = systemOf(text);
  const preset = systemOf(PRESETS.get(id));
  const turtle = { ...preset.turtle, headingDegrees: classic.turtle.headingDegrees };
  const engine = createEngine({ ...preset, depth: classic.depth, turtle });
  expect(wordOf(engine)).toBe(wordOf(createEngine(classic)));
  expect(finish(engine.figure()).measure.bounds.maxY).toBeCloseTo(stats.bounds.maxY, 5);
});
