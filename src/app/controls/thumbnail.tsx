import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { renderThumbnail } from '../export/export-client.ts';
import './thumbnail.css';

const MOST_KEPT = 150;
const kept = new Map<string, ImageData | null>();

async function pictureOf(signal: AbortSignal, text: string, sidePx: number): Promise<ImageData | null> {
  const key = `${sidePx} ${text}`;
  const known = kept.get(key);
  if (known !== undefined) return known;
  const image = await renderThumbnail(signal, text, sidePx, sidePx);
  kept.set(key, image);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
  return image;
}

/** Drawn by the engine, and only while it is in sight. `source` is called no sooner. */
export function Thumbnail({ source, sideCssPx }: { source: () => string; sideCssPx: number }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  const sidePx = Math.round(sideCssPx * Math.min(2, devicePixelRatio));
  useEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    let wanted = new AbortController();
    const paint = (image: ImageData | null): void => {
      observer.disconnect();
      if (image) canvas.getContext('2d')?.putImageData(image, 0, 0);
      canvas.dataset.drawn = String(image !== null);
    };
    const observer = new IntersectionObserver((entries) => {
      wanted.abort();
      wanted = new AbortController();
      // A card without its picture still opens its system, so a failure is not worth a message.
      if (entries.at(-1)?.isIntersecting)
        pictureOf(wanted.signal, source(), sidePx).then(paint, () => undefined);
    });
    observer.observe(canvas);
    return () => {
      observer.disconnect();
      wanted.abort();
    };
  }, [sidePx]);
  return <canvas ref={ref} class="thumbnail" width={sidePx} height={sidePx} />;
}
