import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Tape as WordTape } from '../../../workers/derivation/written-word.ts';
import { packSystem } from '../../engine/protocol/packed-system.ts';
import { startDerivation } from '../studio/derivation-worker.ts';
import { useStudio } from '../studio/studio.ts';

const CHARS_EACH_SIDE = 40;

/** The part of the word that the replay's turtle is at, with the symbol that it obeys marked. */
export function Tape(): JSX.Element | null {
  const { replay, system, status } = useStudio();
  const measure = useComputed(() => status.value.measure).value;
  const [tape, setTape] = useState<WordTape | null>(null);
  useEffect(() => {
    const shown = system.peek();
    setTape(null);
    if (!shown || !measure) return;
    const worker = startDerivation();
    const stop = (): void => worker.stop();
    void worker.call((derivation) => derivation.open(packSystem(shown))).catch(stop);
    // The replay goes on without it.
    worker
      .call((derivation) => derivation.tape(Math.ceil(measure.depth), measure.segments))
      .then(setTape)
      .then(stop, stop);
    return stop;
  }, [measure]);
  const mark = useComputed(() =>
    Math.max(0, Math.min(Math.floor(replay.position.value), replay.total.value - 1)),
  ).value;
  if (!tape || 2 * mark >= tape.marks.length) return null;
  const [from, to] = tape.marks.subarray(2 * mark, 2 * mark + 2);
  return (
    <code class="tape">
      <span>{tape.text.slice(Math.max(0, from - CHARS_EACH_SIDE), from)}</span>
      <mark>{tape.text.slice(from, to)}</mark>
      <span>{tape.text.slice(to, to + CHARS_EACH_SIDE)}</span>
    </code>
  );
}
