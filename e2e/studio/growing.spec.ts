import { readFileSync } from 'node:fs';
import { expect, KOCH, onEachScreen, stateIs, statusOf, test, textHash } from './support/studio.ts';

const depthOf = ({ measure }) => measure?.depth;

onEachScreen(() => {
  test('Grow plays, scrubs and exports, and leaves the text and its history alone', async ({
    page,
    studio,
  }) => {
    await studio.open(KOCH);
    const [text, address] = [await studio.source(), page.url()];
    await studio.press('Grow');
    await studio.expectStatus((status) => depthOf(status) % 1).toBeGreaterThan(0);
    await studio.control('slider', 'Generation').fill('25');
    await studio.expectStatus(depthOf).toBe(0.5);
    await studio.expectSegments(4);
    expect((await statusOf(page)).measure.length).toBeCloseTo(2.5);

    await studio.control('slider', 'Generation').fill('95');
    await studio.press('Play');
    await studio.expectStatus(depthOf).toBe(2);
    await studio.control('slider', 'Generation').fill('0');
    await studio.press('Close growth');
    await studio.expectSegments(16);
    expect([await studio.source(), page.url()]).toEqual([text, address]);
    await expect(studio.control('button', 'Undo')).toBeDisabled();

    await studio.showTab('Share');
    await studio.choose('Video');
    await studio.choose('Growth');
    await studio.touch(studio.control('checkbox', 'Looping GIF'));
    await studio.control('spinbutton', 'Longer side').fill('128');
    await studio.control('spinbutton', 'Length').fill('0.4');
    const { name, bytes } = await studio.download('Export');
    const frames = await page.evaluate(
      async (numbers) => {
        const decoder = new ImageDecoder({ type: 'image/gif', data: Uint8Array.from(numbers) });
        const { image } = await decoder.decode({ frameIndex: 9 });
        const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
        return [frameCount, repetitionCount, image.displayWidth, image.duration];
      },
      [...bytes],
    );
    expect([name, ...frames]).toEqual(['koch.gif', 10, Infinity, 128, 40_000]);
  });
});

test('Replay, Learn and exports take the whole figure, wherever its growth stands', async ({
  page,
  studio,
}) => {
  await studio.open('axiom: X\nangle: 25\ndepth: 5\nX -> F[+X]F[-X]+X\nF -> FF\n');
  const { segments } = (await statusOf(page)).measure;
  const growFromNothing = async () => {
    await studio.press('Grow');
    await studio.control('slider', 'Generation').fill('50');
    await studio.control('slider', 'Generation').fill('0');
    await studio.expectStatus(depthOf).toBe(0);
    await expect(studio.statusBar).toContainText('0 segments');
    await expect(studio.statusBar).not.toContainText('draws nothing');
  };
  await studio.showTab('Share');
  await studio.choose('SVG');
  const whole = await studio.download('Export');
  await growFromNothing();
  await expect(studio.control('button', 'Dive')).toBeHidden();
  expect((await studio.download('Export')).bytes).toEqual(whole.bytes);

  await studio.press('Replay');
  await studio.expectStatus(depthOf).toBe(5);
  await expect(studio.control('slider', 'Speed')).toHaveAttribute(
    'aria-valuetext',
    `${Math.round(segments / 10)} segments a second`,
  );

  await growFromNothing();
  await studio.showTab('Learn');
  await page.getByRole('button', { name: /Depth 5/ }).click();
  await studio.expectStatus(depthOf).toBe(5);
  await expect(studio.control('button', 'Dive')).toBeVisible();
});

test('a depth with a fraction in the address needs the setting, which is offered', async ({ studio }) => {
  await studio.visit(`${textHash(KOCH)}&depth=1.5`, 'error');
  await studio.page
    .getByRole('button', { name: /Add.*growth: smooth/ })
    .first()
    .click();
  await studio.expectStatus(depthOf).toBe(1.5);
  await studio.expectSegments(16);
});

test('the camera follows an animation that would shrink, unless it is told not to', async ({
  page,
  studio,
}) => {
  await studio.open(readFileSync('presets/unfolding-dragon.lsys', 'utf8').replace('depth: 12', 'depth: 9'));
  const fitted = (await statusOf(page)).view.scale;
  const follows = studio.control('button', 'Camera follows');
  await studio.press('Play');
  await expect(follows).toHaveAttribute('aria-pressed', 'true');
  await studio.control('slider', 'Frame').fill('0');
  await stateIs(page, 'done');
  expect((await statusOf(page)).view.scale).toBeCloseTo(fitted);
  await follows.click();
  await studio.expectStatus(({ view }) => view.scale).toBeLessThan(fitted / 4);
});
