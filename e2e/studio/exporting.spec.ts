import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { exported, pixelAt, readPng, readSvgPaths } from '../../src/export/testing/files.ts';
import { DRAGON, goToHash } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, KOCH, onEachScreen, SWAYING, stateIs, statusOf, test, textHash } from './support/studio.ts';

async function prepare(studio, text, format) {
  await studio.open(text);
  await studio.showTab('Share');
  await studio.choose(format);
}

async function readVideo(bytes) {
  const track = await new Input({
    formats: ALL_FORMATS,
    source: new BufferSource(bytes),
  }).getPrimaryVideoTrack();
  return { widthPx: track.displayWidth, frames: (await track.computePacketStats()).packetCount };
}

const csvRows = ({ bytes }) => bytes.toString().trim().split('\n');

onEachScreen(() => {
  test('the four formats hold the figure, and the current view is what the panel leaves free', async ({
    page,
    studio,
  }) => {
    const name = '../<script>&"x"';
    const text = `${KOCH.replace('Koch', name)}colors: red\nwidth: 6\n`;
    await prepare(studio, text, 'SVG');
    const svg = await studio.download('Export');
    expect(svg.name).toBe('script-x.svg');
    expect(readSvgPaths(svg.bytes)).toMatchObject([{ stroke: '#ff0000', polylines: [{ length: 17 }] }]);
    const parsed = await page.evaluate((xml) => {
      const root = new DOMParser().parseFromString(xml, 'image/svg+xml');
      return ['title', 'metadata', 'script'].map((tag) => root.querySelector(tag)?.textContent ?? null);
    }, svg.bytes.toString());
    expect(parsed).toEqual([name, text, null]);

    await studio.choose('PNG');
    await studio.control('spinbutton', 'Longer side').fill('300');
    await studio.touch(studio.control('checkbox', 'Transparent background'));
    const png = readPng((await studio.download('Export')).bytes);
    expect(png.width).toBe(300);
    expect(pixelAt(png, 0, 0)[3]).toBe(0);
    expect(Array.from({ length: png.height }, (_, y) => pixelAt(png, 20, y))).toContainEqual([
      255, 0, 0, 255,
    ]);

    await studio.choose('CSV');
    const rows = csvRows(await studio.download('Export'));
    expect(rows).toHaveLength(17);
    expect(rows.slice(0, 2)).toEqual([
      expect.stringMatching(/^x0,y0,x1,y1/),
      expect.stringMatching(/^0,0,1,0,/),
    ]);

    await studio.choose('Video');
    await studio.control('spinbutton', 'Longer side').fill('256');
    await studio.control('spinbutton', 'Length').fill('0.5');
    expect(await readVideo((await studio.download('Export')).bytes)).toEqual({ widthPx: 256, frames: 15 });

    await goToHash(page, `${textHash('axiom: F\ndepth: 0\nheading: 0\nF -> F')}&x=0.5&y=0&scale=100`);
    await studio.expectSegments(1);
    await studio.choose('PNG');
    await studio.touch(studio.control('checkbox', 'Transparent background'));
    await studio.choose('Current view');
    const stage = await page.locator('#stage').boundingBox();
    await studio
      .control('spinbutton', 'Longer side')
      .fill(String(Math.round(Math.max(stage.width, stage.height))));
    const view = readPng((await studio.download('Export')).bytes);
    expect([view.width, view.height]).toEqual([Math.round(stage.width), Math.round(stage.height)]);
    const [x, y] = await page.evaluate(() => window.charniaViewer.worldToCssPx([0.5, 0]));
    expect(pixelAt(view, Math.floor(x - stage.x), Math.floor(y - stage.y))).not.toEqual(pixelAt(view, 0, 0));
  });
});

test('the video of an animation has one frame for each i', async ({ studio }) => {
  await prepare(studio, SWAYING, 'Video');
  await studio.control('spinbutton', 'Longer side').fill('200');
  expect((await readVideo((await studio.download('Export')).bytes)).frames).toBe(6);
});

test('a figure too large for a file is offered at a level of detail', async ({ page, studio }) => {
  await prepare(studio, KOCH.replace('depth: 2', 'depth: 20'), 'SVG');
  await studio.press('Export');
  await expect(page.getByRole('alert')).toContainText('lines that one file may hold');
  const { bytes } = await studio.download('Export SVG at 2,048 px detail');
  expect(readSvgPaths(bytes).flatMap(({ polylines }) => polylines.flat()).length).toBeGreaterThan(2000);
});

test('an export shows progress and is cancelled, and the next one works', async ({ page, studio }) => {
  const downloads = [];
  page.on('download', (file) => downloads.push(file.suggestedFilename()));
  await prepare(studio, `${DRAGON}depth: 8`, 'PNG');
  await studio.control('spinbutton', 'Longer side').fill('32768');
  await studio.press('Export');
  await expect(studio.control('progressbar', 'Export')).toHaveAttribute('aria-valuenow', /^[1-9]/);
  await studio.press('Cancel export');
  await studio.choose('CSV');
  expect(csvRows(await studio.download('Export'))).toHaveLength(257);
  expect(downloads).toEqual(['l-system.csv']);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a GL context lost while exporting costs neither the file nor the picture', async ({ page, studio }) => {
  await prepare(studio, KOCH, 'PNG');
  await studio.control('spinbutton', 'Longer side').fill('4096');
  const before = await pixelsOf(page);
  await page.evaluate(() => {
    const canvas = document.querySelector('canvas#view');
    const isExporting = () => document.querySelector('[role=progressbar][aria-label=Export]') !== null;
    window.contextEvents = [];
    canvas.addEventListener('webglcontextlost', () =>
      window.contextEvents.push(isExporting() ? 'lost while exporting' : 'lost'),
    );
    canvas.addEventListener('webglcontextrestored', () => window.contextEvents.push('restored'));
    new MutationObserver((_, observer) => {
      if (!isExporting()) return;
      observer.disconnect();
      canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    }).observe(document.body, { childList: true, subtree: true });
  });
  const png = readPng((await studio.download('Export')).bytes);
  // The curve is nine steps wide.
  const screenFigureCssPx = Math.round(9 * (await statusOf(page)).view.scale);
  const expected = readPng(exported(KOCH, { format: 'png', widthPx: 4096, screenFigureCssPx }));
  expect(png.width).toBe(4096);
  expect(Buffer.compare(png.data, expected.data)).toBe(0);

  await expect
    .poll(() => page.evaluate(() => window.contextEvents))
    .toEqual(['lost while exporting', 'restored']);
  await stateIs(page, 'done');
  expect(before.ink().count).toBeGreaterThan(500);
  await expect.poll(async () => (await pixelsOf(page)).shareDiffering(before, 0)).toBe(0);
  await studio.showTab('Edit');
  await studio.expectSource().toBe(KOCH);
});
