import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { describeTally } from '../../../export/plot/tally.ts';
import { type ExportRequest, exportFile } from '../../export/export-client.ts';

/** Waits out typing and dragging, since each preview starts a worker. */
const SETTLE_MS = 250;
const SIDE_CSS_PX = 260;

interface Shown {
  /** The request that it answers. */
  key: string;
  hasPicture: boolean;
  caption: string;
}

/** The file in small, and for a plot what it costs. A refusal is shown here before Export is pressed. */
export function ExportPreview({ request }: { request: ExportRequest }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  const [shown, setShown] = useState<Shown | null>(null);
  const key = JSON.stringify(request, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  useEffect(() => {
    const wanted = new AbortController();
    const show = (hasPicture: boolean, caption: string): void => {
      if (!wanted.signal.aborted) setShown({ key, hasPicture, caption });
    };
    const make = async (): Promise<void> => {
      const previewPx = Math.round(SIDE_CSS_PX * Math.min(2, devicePixelRatio));
      const outcome = await exportFile(wanted.signal, { ...request, previewPx }, () => undefined);
      if (outcome.status === 'refused') return show(false, outcome.message);
      const image = await createImageBitmap(outcome.blob);
      if (ref.current && !wanted.signal.aborted) paint(ref.current, image);
      image.close();
      show(true, outcome.tally ? describeTally(outcome.tally) : '');
    };
    const timer = setTimeout(() => make().catch(() => show(false, 'There is no preview.')), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  }, [key]);
  return (
    <figure class="export-preview" aria-busy={shown?.key !== key}>
      <canvas ref={ref} role="img" aria-label="Preview" hidden={!shown?.hasPicture} />
      <figcaption class="hint" aria-live="polite">
        {shown?.caption}
      </figcaption>
    </figure>
  );
}

function paint(canvas: HTMLCanvasElement, image: ImageBitmap): void {
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0);
}
