import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { canGrow } from '../../language/system-facts.ts';
import { Button } from '../controls/button.tsx';
import { useStudio } from '../studio/studio.ts';

export function GrowButton(): JSX.Element | null {
  const { system, revision, status, growth, replay, animation } = useStudio();
  const hasGenerations = useComputed(() => !!system.value && canGrow(system.value)).value;
  const isReady = useComputed(() => {
    const parsed = revision.value.system;
    // A depth that the engine chooses is known only from the figure.
    return !!parsed && (parsed.depth !== null || status.value.activity !== 'rewriting');
  }).value;
  const isOpen = growth.fullDepth.value > 0;
  const toggle = (): void => {
    animation.pause();
    replay.close();
    if (isOpen) growth.close();
    else growth.open();
  };
  if (!hasGenerations && !isOpen) return null;
  return (
    <Button
      look="quiet"
      icon="sprout"
      label="Grow"
      hint="Watch the figure grow from its axiom"
      disabled={!isReady && !isOpen}
      pressed={isOpen}
      onClick={toggle}
    />
  );
}
