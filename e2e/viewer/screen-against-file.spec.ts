import { exported, readPng } from '../../src/export/testing/files.ts';
import { BUSH, DRAGON, draw, expect, FERN, goToHash, hashOf, stateIs, test } from '../support/page.ts';
import { Pixels, pixelsOf } from '../support/pixels.ts';

const [WIDTH_PX, HEIGHT_PX] = [240, 180];
test.use({ keepsViewer: true, viewport: { width: WIDTH_PX, height: HEIGHT_PX } });

const COLORS = 'colors: red yellow cyan\nbackground: black\n';
/** A long trunk, and branches that change colour and shrink to a few pixels. */
const TREE = `axiom: A(1)\nangle: 50\ndepth: 7\nA(s) -> F(s)'[+A(s*0.62)][-A(s*0.5)]\n${COLORS}`;
const TREE_VIEW = { x: 0, y: 0.95, scale: 85 };
const PAINTS = ['path', 'vertical', 'horizontal', 'radial', 'branch', 'index'];
const WIDTHS = {
  hairlines: `${TREE}width: 1`,
  'a fixed width': `${TREE}width: 9`,
  'proportional widths': `${TREE}width: proportional`,
  'widths by colour': `${TREE}width: by-color`,
  'widths that commands thin': `${TREE.replace("'", "'!")}width: 16`,
  'widths that commands set': TREE.replace('F(s)', '!(s*s*120)F(s)'),
};

function fileOf(text, { x, y, scale, stretch }) {
  const size = { widthCssPx: WIDTH_PX, heightCssPx: HEIGHT_PX };
  const view = { centerX: x, centerY: y, cssPxPerUnit: scale, ...size, stretch };
  const { width, height, data } = readPng(exported(text, { format: 'png', view, widthPx: WIDTH_PX }));
  return new Pixels(width, height, data);
}

/** The tolerance is out of 255, and the share is of the pixels that hold ink. */
async function expectScreenLikeFile(page, text, view, { tolerance = 12, share = 0.005 } = {}) {
  await stateIs(page, 'done');
  const [screen, file] = [await pixelsOf(page), fileOf(text, view)];
  const inkShare = file.ink().count / (WIDTH_PX * HEIGHT_PX);
  expect(inkShare, text).toBeGreaterThan(0.005);
  expect.soft(screen.shareDiffering(file, tolerance) / inkShare, text).toBeLessThan(share);
}

for (const geometry of ['whole', 'view']) {
  test.describe(`${geometry} geometry shows what a PNG holds`, () => {
    for (const [name, tree] of Object.entries(WIDTHS)) {
      test(`for every paint of ${name}`, async ({ page }) => {
        await draw(page, tree, TREE_VIEW, geometry);
        for (const paint of PAINTS) {
          const text = `${tree}\npaint: ${paint}`;
          await goToHash(page, hashOf(text, TREE_VIEW));
          // Either side may give a line of a few pixels one colour, which shows in the steepest gradient.
          await expectScreenLikeFile(page, text, TREE_VIEW, paint === 'radial' ? { share: 0.02 } : {});
        }
      });
    }

    test('for a wide line whose middle is far outside the view', async ({ page }) => {
      const [text, view] = [`axiom: !(300)F\n${COLORS}`, { x: 2.2, y: 0.5, scale: 100 }];
      await draw(page, text, view, geometry);
      expect((await pixelsOf(page)).ink().right).toBeCloseTo(WIDTH_PX / 2 - 220 + 150, -0.5);
      await expectScreenLikeFile(page, text, view);
    });

    test('for a wide line that comes at the end of a long stream', async ({ page }) => {
      const text = `axiom: [f(99)X]!(200)F\ndepth: 19\nX -> XXF : 1\nX -> XFX : 1\n${COLORS}`;
      const view = { x: 2, y: 0.5, scale: 100 };
      await draw(page, text, view, geometry);
      await expectScreenLikeFile(page, text, view);
    });

    test('for a gradient across a wide dot', async ({ page }) => {
      const [text, view] = [`axiom: F\nwidth: 30\npaint: vertical\n${COLORS}`, { x: 0, y: 0.5, scale: 20 }];
      await draw(page, text, view, geometry);
      await expectScreenLikeFile(page, text, view);
    });
  });
}

const CROWN =
  'axiom: A(1,6)\ndepth: 45\npaint: branch\nA(s,w) -> !(w)F(s)[-(14)A(s*0.83,w*0.8)][+(36)A(s*0.68,w*0.68)]\n';

for (const [name, rules, view] of [
  ['a dragon', `${DRAGON}depth: 50\n`, { x: 0, y: 0, scale: 4e-6 }],
  ['a stretched fern', `${FERN}depth: 22\n`, { x: -1493384, y: 9252344, scale: 0.001, stretch: 1 }],
  ['a crown that piles up, with boughs across it', CROWN, { x: 0, y: 2.8, scale: 36 }],
]) {
  test(`a final picture of impostors is like a PNG for ${name}`, async ({ page }) => {
    const text = `${rules}colors: #8a5a58 #c96f8f #ff9ebb #fff0f4\nbackground: black`;
    await draw(page, text, view);
    expect(await page.evaluate(() => window.charniaViewer.driver.state.scene.queues.view)).toBeNull();
    const [screen, file] = [await pixelsOf(page), fileOf(text, view)];
    const inkShare = file.ink().count / (WIDTH_PX * HEIGHT_PX);
    expect(inkShare).toBeGreaterThan(0.1);
    expect(Math.abs(screen.light() / file.light() - 1)).toBeLessThan(0.05);
    expect(screen.shrunk(4).shareDiffering(file.shrunk(4), 48) / inkShare).toBeLessThan(0.05);
  });
}

test('a stretched gradient over a stochastic bush is that of a PNG', async ({ page }) => {
  const [text, view] = [`${BUSH}depth: 10\n${COLORS}`, { x: 0, y: 3000, scale: 0.5, stretch: 1 }];
  await draw(page, text, view);
  await expectScreenLikeFile(page, text, view, { tolerance: 48, share: 0.05 });
});
