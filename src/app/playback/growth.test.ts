import { expect, test, vi } from 'vitest';
import { createEngine } from '../../engine/create-engine.ts';
import { finish } from '../../engine/task.ts';
import { openPage } from '../testing/headless-page.ts';
import { KOCH, textHash } from '../testing/samples.ts';
import { Growth } from './growth.ts';

function openGrowth() {
  const page = openPage(textHash(KOCH));
  vi.stubGlobal('matchMedia', () => ({ matches: true }));
  vi.stubGlobal('cancelAnimationFrame', () => {});
  const growth = new Growth(page.workbench);
  growth.open();
  return { ...page, growth };
}

test('a growth that plays keeps the figure until its first stride, since an axiom may draw nothing', () => {
  const { workbench, segments } = openPage(textHash(KOCH));
  vi.stubGlobal('matchMedia', () => ({ matches: false }));
  vi.stubGlobal('requestAnimationFrame', () => 0);
  workbench.viewer.status.showsNewest = true;
  workbench.viewer.resume = () => {};
  const growth = new Growth(workbench);
  growth.open();
  expect([growth.playing.value, growth.depth.value, segments()]).toEqual([true, 0, 16]);
});

test('generations that draw nothing are not played', async () => {
  const { workbench, shows, segments } = openPage(textHash('axiom: A\ndepth: 4\nA -> B\nB -> C\nC -> F+C\n'));
  const frames = [];
  vi.stubGlobal('matchMedia', () => ({ matches: false }));
  vi.stubGlobal('requestAnimationFrame', (callback) => frames.push(callback));
  Object.assign(workbench.viewer, {
    resume() {},
    measure: async (_, system) => finish(createEngine(system).figure()).measure,
  }).status.showsNewest = true;
  new Growth(workbench).open();
  await vi.advanceTimersByTimeAsync(16);
  frames[0]();
  expect(shows.at(-1).isFrame).toBe(true);
  expect(shows.at(-1).system.depth).toBeLessThan(3);
  expect(segments()).toBeGreaterThan(0);
});

test('while the text has an error, its last good figure scrubs and closes whole', () => {
  const { workbench, growth, segments } = openGrowth();
  workbench.edit(KOCH.replace('axiom: F', 'axiom: FF'));
  workbench.edit('axiom: F(');
  expect(segments()).toBe(2);
  growth.seek(1);
  expect(segments()).toBe(8);
  growth.close();
  expect([segments(), workbench.state.value]).toEqual([32, 'error']);
});

test('opening a text with an error leaves the last figure whole', () => {
  const { navigation, growth, segments } = openGrowth();
  navigation.openText('Faulty', 'axiom: F(');
  expect([segments(), growth.fullDepth.value]).toEqual([16, 0]);
});

test('the view of a faulty text waits for its own figure, and does not go to the one that was growing', () => {
  const { workbench, shows } = openGrowth();
  workbench.open('axiom: F(', { view: { x: 1, y: 2, scale: 3 } });
  expect(shows.at(-1).view).toBeUndefined();
  workbench.edit('axiom: F(2)');
  expect(shows.at(-1).view).toMatchObject({ x: 1, y: 2, scale: 3 });
});

test('an edit shows at the depth that has been reached, unless it changes the depth', () => {
  const { workbench, growth, segments } = openGrowth();
  growth.seek(1);
  workbench.edit(KOCH.replace('axiom: F', 'axiom: FF'));
  expect([segments(), growth.fullDepth.value]).toEqual([8, 2]);
  workbench.edit(KOCH.replace('depth: 2', 'depth: 3'));
  expect([segments(), growth.fullDepth.value]).toEqual([64, 0]);
});
