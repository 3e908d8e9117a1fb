import { useEffect, useState } from 'preact/hooks';
import type { Generation } from '../../../../workers/derivation/derivation.ts';
import { packSystem } from '../../../engine/protocol/packed-system.ts';
import type { System } from '../../../language/system.ts';
import { startDerivation } from '../../studio/derivation-worker.ts';

export interface Generations {
  found: Generation[];
  /** Why there are no more. */
  error: string | null;
}

/** The same for two systems whose words are the same, whatever their depth, turtle and colours. */
export function grammarOf({ axiom, rules, seed, variants, rewrite, sectionDepths, symbols }: System): string {
  const alphabet = symbols.map(({ text, ignored, cuts }) => [text, ignored, cuts]);
  return JSON.stringify([axiom, rules, seed, variants, rewrite, sectionDepths, alphabet], (key, value) =>
    key === 'at' ? undefined : value,
  );
}

/** The first `count` generations, as a worker finds them. The component is keyed by the system's grammar. */
export function useGenerations(system: System, count: number): Generations {
  const [generations, setGenerations] = useState<Generations>({ found: [], error: null });
  useEffect(() => {
    if (generations.error || generations.found.length >= count) return;
    let { found } = generations;
    const fail = (): void => setGenerations({ found, error: 'The worker that derives the words stopped.' });
    const worker = startDerivation(fail);
    const derive = async (): Promise<void> => {
      await worker.call((derivation) => derivation.open(packSystem(system)));
      while (found.length < count) {
        const next = await worker.call(async (derivation) => derivation.generation(found.length));
        if ('error' in next) return setGenerations({ found, error: next.error });
        found = [...found, next];
        setGenerations({ found, error: null });
      }
    };
    const stop = (): void => worker.stop();
    // A call rejects after a death, which `fail` has told of, or after a stop, which is no fault.
    derive().then(stop, stop);
    return stop;
  }, [count]);
  return generations;
}
