import { extname } from 'node:path';
import { ALWAYS_STRETCHED } from '../engine/paint/stretch-share.ts';
import { type Crop, type FileOptions, isModelFormat, MODEL_FORMATS } from '../export/request.ts';
import { writeFile } from '../export/write-file.ts';
import { isStochastic } from '../language/system-facts.ts';
import { paced } from '../library/pace.ts';
import { usageFailure } from './failure.ts';
import type { SourceFlags, ViewFlag } from './flags.ts';
import { nativeCompressor } from './native-compressor.ts';
import { withSystem } from './open-system.ts';
import { ProgressBar, writeOutput } from './terminal.ts';
import { writeWholeFile } from './whole-file.ts';

export const FORMATS = ['svg', 'png', 'csv', ...MODEL_FORMATS] as const;
export const EXTENSIONS = '.svg, .png, .csv, .glb, .obj or .stl';
const BINARY_NAMES: Record<string, string> = { png: 'a PNG', glb: 'a GLB', stl: 'an STL' };

export interface RenderFlags extends SourceFlags {
  output: string;
  format?: FileOptions['format'];
  width?: number;
  height?: number;
  view?: ViewFlag;
  yaw?: number;
  pitch?: number;
  stretch?: boolean;
  detail?: number;
  transparent?: boolean;
}

const VIEW_SIZE_PX = { width: 1280, height: 800 };

export function render(source: string, flags: RenderFlags): Promise<void> {
  const { yaw, pitch } = flags;
  const options = { ...optionsOf(flags), orbit: { yaw, pitch } };
  return withSystem(source, flags, async ({ system, text, note }) => {
    if ((yaw ?? pitch) !== undefined && !system.space?.isSolid)
      note('this figure is flat, so --yaw and --pitch do nothing');
    const bar = new ProgressBar();
    async function* pieces(): AsyncGenerator<Uint8Array> {
      const steps = writeFile(system, { source: text, frame: flags.frame }, options);
      for await (const { progress, bytes, isBlank } of paced(steps)) {
        if (isBlank) {
          bar.clear();
          note(`nothing is drawn at this depth${isStochastic(system) ? ' with this seed' : ''}`);
        }
        bar.update(progress);
        if (bytes?.length) yield bytes;
      }
    }
    try {
      if (flags.output === '-') for await (const bytes of pieces()) await writeOutput(bytes);
      else await writeWholeFile(flags.output, pieces(), () => bar.clear());
    } finally {
      bar.clear();
    }
  });
}

function optionsOf(flags: RenderFlags): FileOptions {
  const format = formatOf(flags);
  const { width: widthPx, height: heightPx, detail: detailPx, transparent } = flags;
  if (flags.stretch && !flags.view) throw usageFailure('--stretch needs --view');
  if (detailPx !== undefined && format !== 'svg') throw usageFailure('--detail is for SVG only');
  const view = viewOf(flags);
  if (isModelFormat(format)) {
    const misplaced = (['view', 'width', 'height', 'transparent'] as const).find((flag) => flags[flag]);
    if (misplaced) throw usageFailure(`--${misplaced} is for pictures, not for models`);
    return { format };
  }
  if (format === 'svg') return { format, view, widthPx, heightPx, transparent, detailPx };
  if (format === 'png')
    return {
      format,
      view,
      widthPx: view?.widthCssPx ?? widthPx,
      heightPx: view?.heightCssPx ?? heightPx,
      transparent,
      compressor: nativeCompressor,
    };
  if (transparent) throw usageFailure('--transparent is for pictures, not for CSV');
  if (!view && (widthPx ?? heightPx)) throw usageFailure('for CSV, --width and --height need --view');
  return { format, view };
}

function formatOf({ output, format }: RenderFlags): FileOptions['format'] {
  if (output === '-') {
    if (!format) throw usageFailure('-o - needs --format svg, png, csv, glb, obj or stl');
    if (format in BINARY_NAMES && process.stdout.isTTY)
      throw usageFailure(`${BINARY_NAMES[format]} is not written to a terminal`);
    return format;
  }
  const named = FORMATS.find((each) => extname(output).toLowerCase() === `.${each}`);
  if (!named) throw usageFailure(`the output's name must end in ${EXTENSIONS}, and '${output}' does not`);
  if (format && format !== named) throw usageFailure(`--format ${format} does not agree with '${output}'`);
  return named;
}

function viewOf({ view, width, height, stretch }: RenderFlags): Crop | undefined {
  if (!view) return undefined;
  const shape = VIEW_SIZE_PX.width / VIEW_SIZE_PX.height;
  const widthCssPx = width ?? Math.ceil((height ?? VIEW_SIZE_PX.height) * shape);
  const heightCssPx = height ?? Math.ceil(widthCssPx / shape);
  return { ...view, widthCssPx, heightCssPx, stretch: stretch ? ALWAYS_STRETCHED : 0 };
}
