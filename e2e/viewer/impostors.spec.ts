import {
  BUSH,
  DRAGON,
  draw,
  expect,
  FERN,
  HILBERT,
  loadAnew,
  stateIs,
  statusOf,
  test,
  WHITE_ON_BLACK,
} from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';

test.use({ keepsViewer: true, viewport: { width: 400, height: 300 } });

const COLORS = 'colors: red yellow cyan\nbackground: black\n';
const FERNS = `${FERN.replace('axiom: X', "axiom: [+X]'[X]'[-X]")}depth: 14\n${COLORS}`;
const TREE = 'axiom: A(1)\nangle: 35\ndepth: 24\nA(s) -> F(s)[+A(s*0.5)][-A(s*0.625)]\n';

/** Jumps to a place on the path, and keeps the first picture there in a canvas of its own. */
function jump(page, fraction, zoom) {
  return page.evaluate(
    async ([place, factor]) => {
      const viewer = window.charniaViewer;
      const { measure, view } = viewer.status;
      const [x, y] = await viewer.segmentAt(Math.floor(measure.segments * place));
      // Where they are few the true lines could come first, so they prove slow, and are held back.
      const { link } = viewer;
      const { promise: mayGoOn, resolve: goOn } = Promise.withResolvers();
      link.next = async (id) => {
        const pull = viewer.driver.state.scene.queues.view?.pull;
        if (id === pull?.id && pull.workerMs === 0) return { state: 'working', progress: 0, workerMs: 1000 };
        if (id === pull?.id) await mayGoOn;
        return Object.getPrototypeOf(link).next.call(link, id);
      };
      viewer.setView({ x, y, scale: view.scale * factor });
      document.querySelector('#first')?.remove();
      const first = Object.assign(document.createElement('canvas'), {
        id: 'first',
        width: 400,
        height: 300,
        hidden: true,
      });
      document.body.prepend(first);
      return new Promise((resolve) => {
        const stop = viewer.subscribe(({ onScreen, resolution, state }) => {
          if (onScreen !== 'all' || resolution < 1) return;
          stop();
          goOn();
          delete link.next;
          first.getContext('2d').drawImage(document.querySelector('#view'), 0, 0);
          resolve({ state, of: viewer.driver.state.scene.queues.preview?.order.of });
        });
      });
    },
    [fraction, zoom],
  );
}

for (const [name, text, zoom, view] of [
  ['a dragon along its path', `${DRAGON}depth: 40\n${COLORS}`, 1.5],
  ['a dragon of single steps', `${DRAGON}depth: 40\n${COLORS}`, 3e4],
  ['a stretched Hilbert curve', `${HILBERT}depth: 20\n${COLORS}`, 1e3, { stretch: 1 }],
  ...['vertical', 'radial', 'branch', 'index'].map((paint) => [
    `${paint} paint`,
    `${FERNS}paint: ${paint}`,
    2,
  ]),
  ['wide, translucent lines', `${HILBERT}depth: 20\nwidth: 7\ncolors: #ff000080\nbackground: black`, 1e5],
  ['proportional widths', `${HILBERT}depth: 20\nwidth: proportional\n${COLORS}`, 1e5],
  ['round corners', `${DRAGON}depth: 40\nwidth: 3\ncorners: round\n${COLORS}`, 1e5],
  [
    'round corners of proportional width',
    `${HILBERT}depth: 20\nwidth: proportional\ncorners: round\n${COLORS}`,
    1e5,
  ],
  ['widths that thin', `${TREE.replace('F(s)', '!(s*20)F(s)')}${COLORS}`, 2],
  ...['path', 'branch', 'horizontal'].map((paint) => [
    `widths by the ${paint} paint`,
    `${FERNS}width: by-color\npaint: ${paint}`,
    2,
  ]),
  ['a bush whose atlases take several slices', `${BUSH}variants: 64\ndepth: 20\n${COLORS}`, 6],
  ['dust', `axiom: F\nangle: 90\ndepth: 16\nF -> Ff+F-fF-f-F++\nf -> fff\n${COLORS}`, 3],
]) {
  test(`impostors look like the true lines for ${name}`, async ({ page }) => {
    // Left to itself, the viewer would keep the impostors of the finer ones.
    await draw(page, text, view, 'view');
    expect(await jump(page, 0.62, zoom)).toEqual({ state: 'drawing', of: 'impostors' });
    await stateIs(page, 'done');
    const [first, settled] = [await pixelsOf(page, '#first'), await pixelsOf(page)];
    const inkShare = settled.ink().count / (400 * 300);
    expect(inkShare).toBeGreaterThan(0.005);
    expect(Math.abs(first.light() / settled.light() - 1)).toBeLessThan(0.2);
    // Lines a pixel wide differ at their edges, so what is compared is the colour of small blocks.
    expect(first.shrunk(4).shareDiffering(settled.shrunk(4), 48) / inkShare).toBeLessThan(0.05);
  });
}

for (const deviceScaleFactor of [1, 2]) {
  test.describe(`with ${deviceScaleFactor} pixels to a CSS pixel`, () => {
    test.use({ deviceScaleFactor });

    test('a magnified picture is as bright as the one that replaces it', async ({ page }) => {
      for (const [depth, zoom] of [
        [9, 1.35],
        [7, 1.35],
        [6, 1.35],
        [6, 1.8],
        [5, 1.35],
        [5, 0.74],
      ]) {
        await draw(page, `${HILBERT}depth: ${depth}\n${WHITE_ON_BLACK}`);
        // A cancel stops all drawing, so only the old picture can be shown.
        await page.evaluate((factor) => {
          const viewer = window.charniaViewer;
          viewer.setView({ ...viewer.status.view, scale: viewer.status.view.scale * factor });
          viewer.cancel();
        }, zoom);
        await expect
          .poll(() => statusOf(page))
          .toMatchObject({ state: 'cancelled', resolution: expect.closeTo(Math.min(1, 1 / zoom)) });
        const magnified = await pixelsOf(page);
        await page.evaluate(() => window.charniaViewer.resume());
        await stateIs(page, 'done');
        const ratio = magnified.light() / (await pixelsOf(page)).light();
        expect.soft(Math.abs(ratio - 1), `depth ${depth}, ${zoom} times`).toBeLessThan(0.1);
      }
    });
  });
}

test('impostors of a solid area leave no pinholes', async ({ page }) => {
  for (const [rules, fraction] of [
    [`${HILBERT}depth: 25`, 0.6251],
    [`${DRAGON}depth: 50`, 0.625 + 123_456_789_012 / 2 ** 50],
  ]) {
    await draw(page, `${rules}\n${WHITE_ON_BLACK}`);
    for (const zoom of [4000, 1.6, 1.7, 1.9, 3]) {
      await jump(page, fraction, zoom);
      const { data } = await pixelsOf(page, '#first');
      expect(
        data.reduce((least, value) => Math.min(least, value)),
        `${rules} at ${zoom}`,
      ).toBeGreaterThan(215);
      await stateIs(page, 'done');
    }
  }
});

test('a pan leaves no seam where new strips meet what was on screen', async ({ page }) => {
  await draw(page, `${HILBERT}depth: 25\n${WHITE_ON_BLACK}`, { x: -2e7, y: 1e7, scale: 0.01 });
  const darkest = await page.evaluate(async () => {
    const view = document.querySelector('#view');
    const pointer = (type, clientX, clientY) =>
      view.dispatchEvent(new PointerEvent(type, { clientX, clientY, pointerId: 1, buttons: 1 }));
    const context = new OffscreenCanvas(400, 300).getContext('2d', { willReadFrequently: true });
    let least = 255;
    pointer('pointerdown', 0, 0);
    for (let frame = 1; frame <= 40; frame++) {
      pointer('pointermove', frame * 13.3, frame * -7.6);
      await new Promise(requestAnimationFrame);
      context.drawImage(view, 0, 0);
      least = context.getImageData(0, 0, 400, 300).data.reduce((a, b) => Math.min(a, b), least);
    }
    return least;
  });
  expect(darkest).toBeGreaterThan(215);
  expect((await statusOf(page)).view.x).toBeCloseTo(-2e7 - (40 * 13.3) / 0.01, -3);
});

test('zooming out after an edit and its undoing shows the figure, with no bars of its overview', async ({
  page,
}) => {
  await page.setViewportSize({ width: 900, height: 600 });
  await loadAnew(
    page,
    '?debug#preset=deep-dragon&x=-13434246.9950792&y=4642128.218774136&scale=30&stretch=1',
  );
  await stateIs(page, 'done');
  await page.getByRole('spinbutton', { name: 'Angle' }).fill('89.9');
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => location.hash.includes('89.9') && window.charniaViewer.overview());
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.waitForFunction(
    () => !location.hash.includes('89.9') && window.charniaViewer.status.linesDrawn > 0,
  );
  await stateIs(page, 'done');
  // The figure lies along the top of this view, and stays there.
  const frames = await page.evaluate(async () => {
    const view = document.querySelector('#view');
    const context = new OffscreenCanvas(900, 600).getContext('2d', { willReadFrequently: true });
    const inkIn = (top) =>
      context.getImageData(0, top, 900, 150).data.filter((value, at) => at % 4 < 3 && value > 60).length /
      (900 * 150 * 3);
    const seen = [];
    for (let frame = 0; frame < 24; frame++) {
      if (frame < 12)
        view.dispatchEvent(new WheelEvent('wheel', { clientX: 600, clientY: 300, deltaY: 120 }));
      await new Promise(requestAnimationFrame);
      context.drawImage(view, 0, 0);
      seen.push({ above: inkIn(0), below: inkIn(450) });
    }
    return seen;
  });
  expect(frames.filter(({ above, below }) => above === 0 || above > 0.95 || below > 0)).toEqual([]);
});
