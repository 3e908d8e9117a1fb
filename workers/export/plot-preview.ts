import type { Task } from '../../src/engine/task.ts';
import { LONE_PEN } from '../../src/export/plot/pens.ts';
import { PEN_WIDTH_MM, type Plot } from '../../src/export/plot/plot.ts';
import type { ExportJob } from './protocol.ts';

/** A PNG of what the pens will draw. */
export async function* previewPlot(planning: Task<Plot>, sidePx: number): ExportJob {
  let next = planning.next();
  for (; !next.done; next = planning.next()) yield next.value.progress;
  return { blob: await paint(next.value, sidePx), fileName: 'preview.png', tally: next.value.tally };
}

function paint({ measured, paper, layers }: Plot, sidePx: number): Promise<Blob> {
  const pxPerMm = sidePx / Math.max(paper.widthMm, paper.heightMm);
  const canvas = new OffscreenCanvas(Math.ceil(paper.widthMm * pxPerMm), Math.ceil(paper.heightMm * pxPerMm));
  // In software, so that a large plot does not hold up the viewer's GPU.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no canvas to paint on.');
  // Coloured pens are shown on the ground that their colours were chosen for.
  const [red, green, blue] = measured.system.style.background.map((part) => part * 255);
  context.fillStyle = layers.some(({ color }) => color !== LONE_PEN)
    ? `rgb(${red} ${green} ${blue})`
    : 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(pxPerMm, pxPerMm);
  Object.assign(context, { lineWidth: PEN_WIDTH_MM, lineCap: 'round', lineJoin: 'round' });
  for (const { color, strokes } of layers) {
    context.strokeStyle = color;
    for (const stroke of strokes) context.stroke(new Path2D(stroke));
  }
  return canvas.convertToBlob();
}
