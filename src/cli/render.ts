import { describeTally } from '../export/plot/tally.ts';
import { writeFile } from '../export/write-file.ts';
import { isStochastic } from '../language/system-facts.ts';
import { paced } from '../library/pace.ts';
import { withSystem } from './open-system.ts';
import { optionsOf, type RenderFlags } from './render-options.ts';
import { ProgressBar, printError, writeOutput } from './terminal.ts';
import { writeWholeFile } from './whole-file.ts';

export function render(source: string, flags: RenderFlags): Promise<void> {
  const { yaw, pitch } = flags;
  const options = { ...optionsOf(flags), orbit: { yaw, pitch } };
  return withSystem(source, flags, async ({ system, text, note }) => {
    if ((yaw ?? pitch) !== undefined && !system.space?.isSolid)
      note('this figure is flat, so --yaw and --pitch do nothing');
    if (options.format === 'plot' && system.space?.isSolid)
      note('a solid figure is plotted as a wire frame, with its hidden lines');
    if (system.style.density && options.format !== 'png' && options.format !== 'csv')
      note('only a PNG can hold `blend: density`, so this file has plain lines');
    let summary = '';
    const bar = new ProgressBar();
    async function* pieces(): AsyncGenerator<Uint8Array> {
      const steps = writeFile(system, { source: text, frame: flags.frame }, options);
      for await (const { progress, bytes, isBlank, tally } of paced(steps)) {
        if (isBlank) {
          bar.clear();
          note(`nothing is drawn at this depth${isStochastic(system) ? ' with this seed' : ''}`);
        }
        if (tally) summary = describeTally(tally);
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
    if (summary) printError(summary);
  });
}
