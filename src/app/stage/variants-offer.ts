import { useComputed } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import { withFewerVariants } from '../../engine/variants-trial.ts';
import type { System } from '../../language/system.ts';
import type { Notice } from '../core/notices.ts';
import { type Studio, useStudio } from '../studio/studio.ts';

/** About where the work budget runs out, so the offer need not wait for that. */
const HOPELESS_SEGMENTS = 500_000_000;
/** A trial takes the worker's time from the picture, so none is made while the text keeps changing. */
const SETTLE_MS = 400;

export function variantsAction({ editing }: Studio, variants: number): Notice['action'] {
  return { label: `Use ${variants} variants`, run: () => editing.set('variants', variants) };
}

/** Offers the setting `variants` for a figure that is too large to stream, once a trial has shown that it works. */
export function useVariantsOffer(): Notice | null {
  const studio = useStudio();
  const [tried, setTried] = useState<{ system: System; variants: number | null } | null>(null);
  const system = useComputed(() => {
    const { measure, overBudget } = studio.status.value;
    const isTooLarge =
      measure?.exactSegments === null && (overBudget || measure.segments > HOPELESS_SEGMENTS);
    return isTooLarge ? studio.revision.value.system : null;
  }).value;

  useEffect(() => {
    if (!system) return;
    const trial = new AbortController();
    const timer = setTimeout(async () => {
      const variants = await variantsThatWork(trial.signal, studio, system);
      if (!trial.signal.aborted) setTried({ system, variants });
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      trial.abort();
    };
  }, [studio, system]);

  if (tried?.system !== system || !tried.variants) return null;
  return {
    kind: 'news',
    text: `This figure is too large to draw twig by twig. With \`variants: ${tried.variants}\` it reuses its parts, and opens at once.`,
    action: variantsAction(studio, tried.variants),
  };
}

async function variantsThatWork(
  signal: AbortSignal,
  { core }: Studio,
  system: System,
): Promise<number | null> {
  for (const candidate of withFewerVariants(system)) {
    const measure = signal.aborted ? null : await core.viewer.measure(signal, candidate);
    if (measure?.summarised) return candidate.variants;
  }
  return null;
}
