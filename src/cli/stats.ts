import { createEngine } from '../engine/create-engine.ts';
import type { Stats } from '../engine/measure.ts';
import { finish } from '../engine/task.ts';
import { reachOf } from '../engine/view/bounds.ts';
import type { SourceFlags } from './flags.ts';
import { withSystem } from './open-system.ts';
import { ProgressBar, table, writeOutput } from './terminal.ts';

const TEXT_DIGITS = 10;

export function stats(source: string, flags: SourceFlags & { json?: boolean }): Promise<void> {
  return withSystem(source, flags, async ({ system }) => {
    const measuring = finish(createEngine(system).figure()).stats();
    const bar = new ProgressBar();
    let next = measuring.next();
    try {
      for (; !next.done; next = measuring.next()) bar.update(next.value.progress);
    } finally {
      bar.clear();
    }
    await writeOutput(flags.json ? asJson(next.value) : asText(next.value));
  });
}

function asJson({ depth, symbols, segments, polygons, spots, length, bounds, start, end }: Stats): string {
  const counts = {
    symbols: String(symbols),
    segments: String(segments),
    polygons: String(polygons),
    spots: String(spots),
  };
  return `${JSON.stringify({ depth, ...counts, length, bounds, start, end })}\n`;
}

function asText({ depth, symbols, segments, polygons, spots, length, bounds, start, end }: Stats): string {
  const rows: [string, string][] = [
    ['depth', String(depth)],
    ['symbols', symbols.toLocaleString('en')],
    ['segments', bounds ? segments.toLocaleString('en') : '0 (nothing is drawn)'],
  ];
  if (polygons > 0) rows.push(['polygons', polygons.toLocaleString('en')]);
  if (spots > 0) rows.push(['spots', spots.toLocaleString('en')]);
  rows.push(['length', shorten(length)]);
  if (bounds && start && end) {
    // What is this small beside the drawing is rounding, not a position.
    const noise = reachOf(bounds) * 1e-12;
    const place = (value: number): string => shorten(Math.abs(value) < noise ? 0 : value);
    rows.push(
      ['x', `${place(bounds.minX)} to ${place(bounds.maxX)}`],
      ['y', `${place(bounds.minY)} to ${place(bounds.maxY)}`],
    );
    if ('minZ' in bounds) rows.push(['z', `${place(bounds.minZ)} to ${place(bounds.maxZ)}`]);
    rows.push(['start', start.map(place).join(', ')], ['end', end.map(place).join(', ')]);
  }
  return table(rows);
}

function shorten(value: number): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(TEXT_DIGITS)));
}
