import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useStudio } from '../studio/studio.ts';

/** The turtle of the replay, with the part of its segment that it has drawn. It moves without re-rendering. */
export function Turtle(): JSX.Element {
  const { replay, core } = useStudio();
  const overlay = useRef<SVGSVGElement>(null);
  useEffect(() => {
    const svg = overlay.current;
    const [trail, body] = svg?.children ?? [];
    const place = (): void => {
      const under = replay.underTurtle.value;
      const position = replay.position.value;
      svg?.setAttribute('visibility', under ? 'visible' : 'hidden');
      if (!under) return;
      const [x0, y0] = core.viewer.worldToCssPx([under.segment[0], under.segment[1]]);
      const [x1, y1] = core.viewer.worldToCssPx([under.segment[2], under.segment[3]]);
      const drawn = Math.max(0, Math.min(1, position - under.index));
      const [x, y] = [x0 + (x1 - x0) * drawn, y0 + (y1 - y0) * drawn];
      const headingDegrees = (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
      trail.setAttribute('d', `M${x0} ${y0}L${x} ${y}`);
      body.setAttribute('transform', `translate(${x} ${y}) rotate(${headingDegrees})`);
    };
    const stops = [effect(place), core.viewer.subscribe(place)];
    return () => {
      for (const stop of stops) stop();
    };
  }, [replay, core]);
  return (
    <svg ref={overlay} class="turtle" role="img" aria-label="Turtle">
      <path class="turtle-trail" />
      <path class="turtle-body" d="M10 0-7 7-3.5 0-7-7Z" />
    </svg>
  );
}
