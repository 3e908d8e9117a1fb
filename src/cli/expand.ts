import { createEngine } from '../engine/create-engine.ts';
import { finish } from '../engine/task.ts';
import { paced } from '../library/pace.ts';
import type { SourceFlags } from './flags.ts';
import { withSystem } from './open-system.ts';
import { writeOutput } from './terminal.ts';

export function expand(source: string, flags: SourceFlags): Promise<void> {
  return withSystem(source, flags, async ({ system }) => {
    const engine = createEngine(system);
    for await (const { text } of paced(engine.text(finish(engine.depth())))) {
      if (text) await writeOutput(text);
    }
    await writeOutput('\n');
  });
}
