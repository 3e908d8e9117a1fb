import { wrap } from 'comlink';
import { useEffect, useState } from 'preact/hooks';
import type { Derivation, Generation } from '../../../../workers/derivation/derivation.ts';
import type { System } from '../../../language/system.ts';

export interface Generations {
  found: Generation[];
  /** Why there are no more. */
  error: string | null;
}

/** The same for two systems whose words are the same, whatever their depth, turtle and colours. */
export function grammarOf({ axiom, rules, seed, rewrite, symbols }: System): string {
  const alphabet = symbols.map(({ text, ignored }) => [text, ignored]);
  return JSON.stringify([axiom, rules, seed, rewrite, alphabet], (key, value) =>
    key === 'at' ? undefined : value,
  );
}

/** The first `count` generations, as a worker finds them. The component is keyed by the system's grammar. */
export function useGenerations(system: System, count: number): Generations {
  const [generations, setGenerations] = useState<Generations>({ found: [], error: null });
  useEffect(() => {
    if (generations.error || generations.found.length >= count) return;
    const worker = new Worker(new URL('../../../../workers/derivation.worker.ts', import.meta.url), {
      type: 'module',
    });
    const derivation = wrap<Derivation>(worker);
    let { found } = generations;
    const fail = (): void => setGenerations({ found, error: 'The worker that derives the words stopped.' });
    const derive = async (): Promise<void> => {
      await derivation.open(system);
      while (found.length < count) {
        const next = await derivation.generation(found.length);
        if ('error' in next) return setGenerations({ found, error: next.error });
        found = [...found, next];
        setGenerations({ found, error: null });
      }
    };
    worker.addEventListener('error', fail);
    derive()
      .catch(fail)
      .finally(() => worker.terminate());
    return () => worker.terminate();
  }, [count]);
  return generations;
}
