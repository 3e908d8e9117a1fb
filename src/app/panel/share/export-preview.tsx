import type { JSX, RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { describeTally } from '../../../export/plot/tally.ts';
import { type ExportRequest, exportFile } from '../../export/export-client.ts';

/** Waits out typing and dragging, since each preview starts a worker. */
const SETTLE_MS = 250;
const SIDE_CSS_PX = { whole: 260, piece: 128 };

interface Preview {
  canvas: RefObject<HTMLCanvasElement | null>;
  /** What is shown answers an earlier request. */
  isStale: boolean;
  hasPicture: boolean;
  caption: string;
}

/** The file in small, and for a plot what it costs. A refusal is shown here before Export is pressed. */
export function ExportPreview({ request }: { request: ExportRequest }): JSX.Element {
  const previewPx = Math.round(SIDE_CSS_PX.whole * Math.min(2, devicePixelRatio));
  const { canvas, isStale, hasPicture, caption } = usePreview({ ...request, previewPx });
  return (
    <div class="export-preview">
      <figure aria-busy={isStale}>
        <canvas ref={canvas} role="img" aria-label="Preview" hidden={!hasPicture} />
        <figcaption class="hint" aria-live="polite">
          {caption}
        </figcaption>
      </figure>
      {request.format === 'png' && hasPicture && <Piece request={request} />}
    </div>
  );
}

/** One pixel of the file to each pixel of the screen. */
function Piece({ request }: { request: ExportRequest }): JSX.Element {
  const previewPx = Math.round(SIDE_CSS_PX.piece * devicePixelRatio);
  const { canvas, isStale, hasPicture } = usePreview({ ...request, previewPx, isPiece: true });
  const width = (canvas.current?.width ?? 0) / devicePixelRatio;
  return (
    <figure class="piece" aria-busy={isStale} style={{ width: `${SIDE_CSS_PX.piece}px` }}>
      <canvas
        ref={canvas}
        role="img"
        aria-label="A piece at full size"
        hidden={!hasPicture}
        style={{ width: `${width}px` }}
      />
      <figcaption class="hint">{hasPicture && 'Full size'}</figcaption>
    </figure>
  );
}

function usePreview(request: ExportRequest): Preview {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [shown, setShown] = useState({ key: '', hasPicture: false, caption: '' });
  const key = JSON.stringify(request, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  useEffect(() => {
    const wanted = new AbortController();
    const show = (hasPicture: boolean, caption: string): void => {
      if (!wanted.signal.aborted) setShown({ key, hasPicture, caption });
    };
    const make = async (): Promise<void> => {
      const outcome = await exportFile(wanted.signal, request, () => undefined);
      if (outcome.status === 'refused') return show(false, outcome.message);
      const image = await createImageBitmap(outcome.blob);
      if (canvas.current && !wanted.signal.aborted) paint(canvas.current, image);
      image.close();
      show(true, outcome.tally ? describeTally(outcome.tally) : '');
    };
    const timer = setTimeout(() => make().catch(() => show(false, 'There is no preview.')), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  }, [key]);
  return { ...shown, canvas, isStale: shown.key !== key };
}

function paint(canvas: HTMLCanvasElement, image: ImageBitmap): void {
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0);
}
