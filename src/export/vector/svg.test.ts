import { describe, expect, test } from 'vitest';
import { Refusal } from '../refusal.ts';
import { DRAGON, exported, readSvgPaths, type SvgPath } from '../testing/files.ts';

const format = 'svg';

function pathsOf(source: string): SvgPath[] {
  return readSvgPaths(exported(source, { format }));
}

describe('geometry', () => {
  test('an L is one polyline, the right way up, with its straight run merged', () => {
    const svg = exported('axiom: F|FF+F\nangle: 90\ncolors: red\nbackground: #123', { format });
    expect(svg.toString()).toContain('width="541" height="1024" viewBox="0 0 11200 21200"');
    expect(svg.toString()).toContain('<rect width="11200" height="21200" fill="#112233"/>');
    expect(readSvgPaths(svg)).toMatchObject([{ stroke: '#ff0000', d: 'M600 10600v-10000v20000h10000' }]);
  });

  test('a move lifts the pen, and a line of no length is a dot', () => {
    const [{ d }] = pathsOf('axiom: F(2)fF(0)fF\nheading: 0\ncolors: red');
    expect(d).toMatch(/^M\d+ \d+h20000m10000 0h0m10000 0h10000$/);
  });

  test('100,000 relative steps at an irrational angle do not drift', () => {
    const paths = pathsOf(
      `axiom: ${'A'.repeat(100)}\nangle: 1\nheading: 0\ndepth: 1\ncolors: red\nA -> ${'F+(61)F-(61)'.repeat(500)}`,
    );
    const points = paths.flatMap(({ polylines }) => polylines.flat());
    const [[x0, y0], [x1, y1]] = [points[0], points[points.length - 1]];
    const radians = (61 * Math.PI) / 180;
    expect(Math.abs(x1 - x0 - 50_000 * 100 * (1 + Math.cos(radians)))).toBeLessThanOrEqual(1);
    expect(Math.abs(y0 - y1 - 50_000 * 100 * Math.sin(radians))).toBeLessThanOrEqual(1);
  });

  test('a gentle curve is not straightened', () => {
    const [{ polylines }] = pathsOf(`axiom: A\nangle: 0.1\ndepth: 1\ncolors: red\nA -> ${'F+'.repeat(3600)}`);
    const radius = 100 / (2 * Math.sin(Math.PI / 3600));
    const chords = polylines[0]
      .slice(1)
      .map(([x, y], index) => Math.hypot(x - polylines[0][index][0], y - polylines[0][index][1]));
    const largestBulge = Math.max(...chords) ** 2 / (8 * radius);
    expect(largestBulge).toBeLessThan(0.5);
  });

  test.each([0, 45, 17])(
    'a one-colour dragon at heading %i is joined, whole and under 12 bytes a segment',
    (heading) => {
      const svg = exported(`${DRAGON}colors: red\nheading: ${heading}`, { format, depth: 16 });
      const paths = readSvgPaths(svg);
      expect(svg.length / 2 ** 16).toBeLessThan(12);
      expect(paths.map(({ polylines }) => polylines.length)).toEqual(paths.map(() => 1));
      expect(paths.reduce((sum, { polylines }) => sum + polylines[0].length - 1, 0)).toBe(2 ** 16);
      expect(Math.max(...paths.map(({ d }) => d.length))).toBeLessThan(33_000);
    },
  );

  test('a view is cut at its edge', () => {
    const view = { centerX: 0, centerY: 0, cssPxPerUnit: 1, widthCssPx: 1024, heightCssPx: 512 };
    const svg = exported('axiom: F(5000)\nheading: 0\nwidth: 2', { format, view });
    expect(svg.toString()).toContain('width="1024" height="512" viewBox="0 0 20480 10240"');
    expect(readSvgPaths(svg)).toMatchObject([{ width: 40, d: 'M10240 5120h10260' }]);
  });

  test('a system that draws nothing gives an empty drawing', () => {
    expect(exported('axiom: f', { format }).toString()).toMatch(
      /stroke-linejoin="round">\n<\/g>\n<\/svg>\n$/,
    );
  });
});

describe('paint', () => {
  test.each([
    ["axiom: F'F'F\ncolors: red blue", ['#ff0000', '#0000ff', '#ff0000']],
    ['axiom: F[F]F\ncolors: red blue\npaint: branch', ['#ff0000', '#0000ff', '#ff0000']],
    ['axiom: F(0)f(1)F(0)\ncolors: red blue\npaint: vertical', ['#ff0000', '#0000ff']],
    ['axiom: F(0)f(1)F(0)\nheading: 180\ncolors: red blue\npaint: horizontal', ['#0000ff', '#ff0000']],
    ['axiom: F(0)fF(0)fF(0)\ncolors: red blue\npaint: radial', ['#0000ff', '#ff0000']],
    ['axiom: FF\ncolors: red red red blue blue blue\npaint: path', ['#ff0000', '#0000ff']],
  ])('%j', (source, strokes) => {
    expect(pathsOf(source).map(({ stroke }) => stroke)).toEqual(strokes);
  });

  test.each([
    ['vertical', 90, '#ff0000', '#0000ff'],
    ['horizontal', 180, '#0000ff', '#ff0000'],
    ['radial', 0, '#0000ff', '#0000ff'],
  ])('%s paint cuts one long line into pieces that meet', (paint, heading, first, last) => {
    const source = `axiom: F\nheading: ${heading}\npaint: ${paint}\ncolors: red red blue blue`;
    const [[start, end]] = pathsOf(source.replace(paint, 'path'))[0].polylines;
    const pieces = pathsOf(source).flatMap(({ stroke, polylines }) =>
      polylines.map((points) => ({ stroke, points })),
    );
    const colors: string[] = [];
    for (let at = start; String(at) !== String(end); ) {
      const [{ stroke, points }] = pieces.filter((piece) => String(piece.points[0]) === String(at));
      colors.push(stroke);
      at = points[points.length - 1];
    }
    expect([colors.length, colors[0], colors.at(-1)]).toEqual([pieces.length, first, last]);
    expect(new Set(colors).size).toBeGreaterThan(15);
  });

  test('a line that is not opaque stays in one piece', () => {
    expect(pathsOf('axiom: F\npaint: vertical\ncolors: red #0000ff80')).toHaveLength(1);
  });

  test('proportional widths are a quarter of the line', () => {
    const paths = pathsOf('axiom: F(3)F(1)\nwidth: proportional\ncolors: red');
    expect(paths.map(({ width }) => width)).toEqual([3750, 1250]);
  });

  test('by-color widths fall from 5 to 0.75', () => {
    const [first, last] = pathsOf("axiom: F'F\ncolors: red blue\nwidth: by-color");
    expect(first.width / last.width).toBeCloseTo(5 / 0.75, 2);
  });

  test('opacity is kept, and the background can be left out', () => {
    const svg = exported('axiom: F\ncolors: #ff000033', { format, transparent: true }).toString();
    expect(svg).toContain('stroke="#ff0000" stroke-opacity="0.2"');
    expect(svg).not.toContain('<rect');
  });
});

test('the name and the source stay text', () => {
  const source = 'name: </title><script>\r\naxiom: F\n# ]]> & \u0001 \uffff \ud800 \u{1f332}';
  const svg = exported(source, { format, depth: 3, seed: 7, frame: 2 }).toString();
  expect(svg).toContain('<title>&lt;/title&gt;&lt;script&gt;</title>');
  expect(svg).toContain(
    'depth="3" seed="7" frame="2">name: &lt;/title&gt;&lt;script&gt;&#13;\naxiom: F\n# ]]&gt; &amp; \ufffd \ufffd \ufffd \u{1f332}</charnia:source>',
  );
});

describe('a figure too large for a file', () => {
  test('is refused with an offer', () => {
    const attempt = (): Buffer => exported(DRAGON, { format, depth: 50 });
    expect(attempt).toThrow(Refusal);
    expect(attempt).toThrow(expect.objectContaining({ detailPx: 2048 }));
  });

  test('is written at a level of detail, across the whole page', () => {
    const svg = exported(DRAGON, { format, depth: 50, detailPx: 200 });
    const xs = readSvgPaths(svg).flatMap(({ polylines }) => polylines.flat().map(([x]) => x));
    expect(svg.toString()).toContain('viewBox="0 0 2000 ');
    expect(xs.length).toBeLessThan(200 * 200);
    // The margin is 3% of the figure on each side.
    expect(Math.abs(Math.min(...xs) - 57)).toBeLessThan(15);
    expect(Math.abs(Math.max(...xs) - 1943)).toBeLessThan(15);
  });
});
