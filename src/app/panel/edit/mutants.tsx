import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { mutate } from '../../../language/editing/mutate.ts';
import { Button } from '../../controls/button.tsx';
import { Thumbnail } from '../../controls/thumbnail.tsx';
import { textDifference } from '../../core/text-difference.ts';
import { startDerivation } from '../../studio/derivation-worker.ts';
import { useStudio } from '../../studio/studio.ts';

const SHOWN = 6;
const TRIED = 40;
/** Each try reads the text again, so a long one gets fewer. */
const MOST_CHARS_TRIED = 200_000;
const CONTEXT_CHARS = 5;
/** A slider that is being dragged is left to finish. */
const SETTLE_MS = 200;

/** Small changes to the rules, to choose from. A choice becomes the text, and the next changes start from it. */
export function Mutants(): JSX.Element {
  const { revision, editing } = useStudio();
  const text = useComputed(() => revision.value.text).value;
  const [round, setRound] = useState(0);
  const [found, setFound] = useState<{ parent: string; mutants: string[] } | null>(null);
  useEffect(() => {
    let stop = (): void => clearTimeout(timer);
    const timer = setTimeout(() => {
      const tries = Array.from({ length: Math.min(TRIED, MOST_CHARS_TRIED / text.length) }, () =>
        mutate(text, Math.random),
      );
      const show = (mutants: string[]): void => setFound({ parent: text, mutants });
      const worker = startDerivation(() => show([]));
      stop = () => worker.stop();
      const candidates = [...new Set(tries)].filter((each) => each !== null);
      worker
        .call((derivation) => derivation.viable(text, candidates, SHOWN))
        .then(show)
        .then(stop, stop);
    }, SETTLE_MS);
    return () => stop();
  }, [text, round]);

  // The grid arrives below the fold of the panel.
  const grid = useRef<HTMLElement>(null);
  useEffect(() => void grid.current?.scrollIntoView({ block: 'nearest' }), [found !== null]);

  if (!found) return <p class="hint">Trying changes…</p>;
  const { parent, mutants } = found;
  return (
    <section ref={grid} class="stacked" aria-label="Mutants" aria-busy={parent !== text}>
      {mutants.length === 0 && (
        <p class="hint">No change was found that draws well. The source needs a rule and no errors.</p>
      )}
      <div class="cards mutants">
        {mutants.map((mutant) => (
          <button key={mutant} type="button" onClick={() => parent === text && editing.change(() => mutant)}>
            <Thumbnail source={() => mutant} sideCssPx={108} />
            <Change before={parent} after={mutant} />
          </button>
        ))}
      </div>
      <Button look="quiet" icon="dice" label="Try others" onClick={() => setRound(round + 1)} />
    </section>
  );
}

function Change({ before, after }: { before: string; after: string }): JSX.Element {
  const { from, to, insert } = textDifference(before, after);
  return (
    <code>
      {before.slice(Math.max(0, from - CONTEXT_CHARS), from).replace(/^.*[\s>]/s, '')}
      {to > from && <del>{before.slice(from, to)}</del>}
      {insert && <mark>{insert}</mark>}
      {before.slice(to, to + CONTEXT_CHARS).replace(/\s.*/s, '')}
    </code>
  );
}
