import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Generation } from '../../../../workers/derivation/derivation.ts';
import type { System } from '../../../language/system.ts';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { Glossary } from '../../controls/glossary.tsx';
import { counted } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { describeSymbols } from './describe-symbol.ts';
import { grammarOf, useGenerations } from './use-generations.ts';
import './learn-tab.css';

const PAGE_GENERATIONS = 64;
const MOST_SYMBOLS = 100;

export function LearnTab(): JSX.Element {
  const studio = useStudio();
  // The words may change with each frame of an animation, faster than anyone reads.
  const held = useRef(studio.system.peek());
  if (!studio.animation.playing.value) held.current = studio.system.value;
  if (!held.current) return <p class="empty">The derivation appears once the source has no errors.</p>;
  return (
    <>
      <Section title="Symbols">
        <Glossary lines={describeSymbols(held.current).slice(0, MOST_SYMBOLS)} />
      </Section>
      <Section title="Generations">
        <p class="hint">Each word is the one before it with the rules applied. Choose one to see it drawn.</p>
        <GenerationList key={grammarOf(held.current)} system={held.current} />
      </Section>
    </>
  );
}

function GenerationList({ system }: { system: System }): JSX.Element {
  const { status, editing } = useStudio();
  const drawnDepth = useComputed(() => status.value.measure?.depth ?? 0).value;
  const depth = system.depth ?? drawnDepth;
  // Choosing an early generation must not take the later ones off the list.
  const deepest = useRef(depth);
  deepest.current = Math.max(deepest.current, depth);
  const [most, setMost] = useState(PAGE_GENERATIONS);
  const { found, error } = useGenerations(system, Math.min(most, deepest.current + 1));
  return (
    <>
      <ol class="generations" aria-label="Generations">
        {found.map((generation, index) => (
          <li key={index}>
            <button type="button" aria-current={index === depth} onClick={() => editing.set('depth', index)}>
              <strong>Depth {index}</strong>
              <small>
                {generation.length === null ? 'too long to count here' : counted(generation.length, 'symbol')}
              </small>
              <code>{wordText(generation)}</code>
            </button>
          </li>
        ))}
      </ol>
      {error && <p class="hint">No further: {error}</p>}
      {found.length === most && most <= deepest.current && (
        <Button label="Show more" onClick={() => setMost(most + PAGE_GENERATIONS)} />
      )}
    </>
  );
}

function wordText({ start, isCut }: Generation): string {
  if (start === null) return '…';
  return isCut ? `${start}…` : start || '(empty)';
}
