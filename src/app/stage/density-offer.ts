import { useComputed } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import type { Notice } from '../core/notices.ts';
import { useStudio } from '../studio/studio.ts';

/** Fewer lines cannot pile up over much of a screen. */
const LEAST_SEGMENTS = 20_000;
/** Asking takes the worker's time, so it waits until the view has come to rest. */
const SETTLE_MS = 600;

/** Offers `blend: density` where the finished view is saturated, unless the text has chosen a blend. */
export function useDensityOffer(): (Notice & { onDismiss: () => void }) | null {
  const studio = useStudio();
  const [isDeclined, setDeclined] = useState(false);
  const [saturatedView, setSaturatedView] = useState<string | null>(null);
  const view = useComputed(() => {
    const { measure, view, fitted, steers, picturesShown } = studio.status.value;
    const isChosen = studio.revision.value.outline.settings.blend !== undefined;
    // Density would leave polygons and spots out.
    const isOfLines = String(measure?.segments) === measure?.exactSegments || !measure?.space;
    const mayGain = !isChosen && isOfLines && (measure?.segments ?? 0) >= LEAST_SEGMENTS;
    // The offer itself moves a fitted figure, which must not count as another view and take the offer away.
    return mayGain ? [picturesShown, steers, fitted || [view.x, view.y, view.scale]].join() : null;
  }).value;
  const isDone = useComputed(() => studio.status.value.state === 'done').value;

  useEffect(() => {
    if (!view || !isDone || isDeclined || view === saturatedView) return;
    const { viewer } = studio.core;
    const timer = setTimeout(async () => {
      if (await viewer.ask({ about: 'saturation', screen: viewer.screen })) setSaturatedView(view);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [studio, view, isDone, isDeclined, saturatedView]);

  if (isDeclined || !view || view !== saturatedView) return null;
  return {
    kind: 'news',
    text: 'Lines lie on top of each other here. Drawn by density, the figure shows what is inside.',
    action: { label: 'Show density', run: () => studio.editing.set('blend', 'density') },
    onDismiss: () => setDeclined(true),
  };
}
