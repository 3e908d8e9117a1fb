import { BUSH } from '../../src/engine/testing/systems.ts';
import { expect, KOCH, stateIs, test, textHash } from './support/studio.ts';

test('jitter has a slider, and brings the seed control with it', async ({ studio }) => {
  await studio.open(KOCH);
  await expect(studio.control('button', 'New seed')).toBeHidden();
  await studio.drag('Jitter', 0, 0.2);
  await studio.expectSource().toMatch(/^jitter: [\d.]+$/m);
  await studio.press('New seed');
  await studio.expectSource().toMatch(/^seed: \d+$/m);
});

test('a bush that is too large to stream opens after one click, which its export offers too', async ({
  studio,
  page,
}) => {
  await studio.visit(textHash(`${BUSH}depth: 27\n`), 'drawing');
  await studio.press('Use 64 variants');
  await studio.expectSource().toContain('depth: 27\nvariants: 64');
  await studio.expectStatus(({ measure }) => measure.exactSegments).toMatch(/^\d{16}$/);
  await stateIs(page, 'done');
  await expect(studio.control('button', 'Use 64 variants')).toBeHidden();

  await studio.press('Undo');
  await studio.expectStatus(({ measure }) => measure?.summarised).toBe(false);
  await studio.showTab('Share');
  await studio.choose('PNG');
  await studio.press('Export');
  const refusal = studio.page.getByRole('alert').filter({ hasText: 'symbol by symbol' });
  await refusal.getByRole('button', { name: 'Use 64 variants' }).click();
  await studio.expectStatus(({ measure }) => measure.summarised).toBe(true);
});
