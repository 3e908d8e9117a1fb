import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Generation } from '../../../../workers/derivation/derivation.ts';
import { setSetting } from '../../../language/editing/edit.ts';
import type { Outline } from '../../../language/outline.ts';
import type { System } from '../../../language/system.ts';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { Glossary } from '../../controls/glossary.tsx';
import { Thumbnail } from '../../controls/thumbnail.tsx';
import { counted } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { describeSymbols } from './describe-symbol.ts';
import { Lesson } from './lesson.tsx';
import { grammarOf, useGenerations } from './use-generations.ts';
import './learn-tab.css';

const PAGE_GENERATIONS = 64;
const MOST_SYMBOLS = 100;
const MOST_CHARS = 300;
/** As many as the style sheet has. */
const RULE_COLORS = 6;

const ruleClass = (rule: number | null): string | undefined =>
  rule === null ? undefined : `rule-${rule % RULE_COLORS}`;

export function LearnTab(): JSX.Element {
  const studio = useStudio();
  // The words may change with each frame of an animation, faster than anyone reads.
  const held = useRef(studio.shown.peek());
  if (!studio.animation.playing.value) held.current = studio.shown.value;
  return (
    <>
      <Lesson />
      {held.current ? (
        <Derivation {...held.current} />
      ) : (
        <p class="empty">The derivation appears once the source has no errors.</p>
      )}
    </>
  );
}

/** A system with the text that it was read from, which an error since then has not changed. */
interface Source {
  system: System;
  text: string;
  outline: Outline;
}

function Derivation({ system, text, outline }: Source): JSX.Element {
  const { from, to } = system.axiomAt;
  return (
    <>
      <Section title="Axiom and rules">
        <ul class="rules">
          <li>
            <code>{text.slice(from, Math.min(to, from + MOST_CHARS))}</code>
          </li>
          {system.rules.slice(0, MOST_SYMBOLS).map((rule, index) => (
            <li key={index} class={ruleClass(index)}>
              <code>{rule.text.slice(0, MOST_CHARS)}</code>
            </li>
          ))}
        </ul>
      </Section>
      {system.rules.length > 0 && (
        <Section title="Generations">
          <p class="hint">
            Each word is the one before it with the rules applied, and each part has the colour of the rule
            that wrote it. Choose one to see it drawn.
          </p>
          <GenerationList key={grammarOf(system)} system={system} text={text} outline={outline} />
        </Section>
      )}
      <Section title="Symbols">
        <Glossary lines={describeSymbols(system).slice(0, MOST_SYMBOLS)} />
      </Section>
    </>
  );
}

function GenerationList({ system, text, outline }: Source): JSX.Element {
  const { status, editing, growth } = useStudio();
  // The drawings stay as they are when another depth is chosen.
  const depthAt = outline.settings.depth?.at ?? { from: 0, to: 0 };
  const look = text.slice(0, depthAt.from) + text.slice(depthAt.to);
  const drawnDepth = useComputed(() =>
    Math.ceil((growth.fullStatus.value ?? status.value).measure?.depth ?? 0),
  ).value;
  const depth = Math.ceil(system.depth ?? drawnDepth);
  // Choosing an early generation must not take the later ones off the list.
  const deepest = useRef(depth);
  deepest.current = Math.max(deepest.current, depth);
  const [most, setMost] = useState(PAGE_GENERATIONS);
  const { found, error } = useGenerations(system, Math.min(most, deepest.current + 1));
  const choose = (generation: number): void => {
    // Choosing the text's own depth is no edit, and would leave the growth on screen.
    growth.close();
    editing.set('depth', generation);
  };
  return (
    <>
      <ol class="generations" aria-label="Generations">
        {found.map((generation, index) => (
          <li key={index}>
            <button type="button" aria-current={index === depth} onClick={() => choose(index)}>
              <Thumbnail key={look} source={() => setSetting(text, 'depth', String(index))} sideCssPx={64} />
              <strong>Depth {index}</strong>
              <small>
                {generation.length === null ? 'too long to count here' : counted(generation.length, 'symbol')}
              </small>
              <Word generation={generation} system={system} />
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

function Word({
  generation: { start, isCut },
  system,
}: {
  generation: Generation;
  system: System;
}): JSX.Element {
  return (
    <code>
      {start?.map(({ text, rule }, index) => (
        <span
          key={index}
          class={ruleClass(rule)}
          title={rule === null ? 'From the axiom' : system.rules[rule]?.text}
        >
          {text}
        </span>
      ))}
      {start?.length === 0 && '(empty)'}
      {(!start || isCut) && '…'}
    </code>
  );
}
