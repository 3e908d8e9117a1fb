import { SAMPLES_AHEAD, smoothedBox } from '../../engine/growth/smoothed-camera.ts';
import type { Measure } from '../../engine/measure.ts';
import type { Bounds } from '../../engine/view/bounds.ts';
import type { System } from '../../language/system.ts';
import { steadyBoundsOf } from '../../viewer/camera/orbiter.ts';
import { outlineOf } from '../../viewer/camera/view.ts';
import type { Viewer } from '../../viewer/viewer.ts';

/** Measures a playback from its start to its end, and tells where to look at a share of the way. */
export class FollowingCamera {
  private readonly measures: (Measure | null)[] = [];
  private readonly lifetime = new AbortController();

  constructor(
    private readonly viewer: Viewer,
    private readonly intervals: number,
    systemAt: (share: number) => System | null,
  ) {
    void this.measure(systemAt);
  }

  /** Playing can start long before the end has been measured. */
  isReadyAt(share: number): boolean {
    return this.measures.length > Math.min(this.intervals, share * this.intervals + SAMPLES_AHEAD);
  }

  /** The share of the way to skip, where the playback would open on a run of blank frames. 1 until one is found that is not. */
  get blankShare(): number {
    const first = this.measures.findIndex((measure) => measure?.bounds);
    if (first < 0) return 1;
    return first > 1 ? first / this.intervals : 0;
  }

  /** As the present orbit shows it. */
  boxAt(share: number): Bounds | undefined {
    if (!this.isReadyAt(share)) return undefined;
    const { yaw = 0, pitch = 0 } = this.viewer.status.view;
    const boxes = this.measures.map((measure) => {
      const { bounds, points } = outlineOf(measure?.bounds ?? null, measure?.space);
      return points ? steadyBoundsOf(points, { yaw, pitch }) : bounds;
    });
    return smoothedBox(boxes, share * this.intervals) ?? undefined;
  }

  stop(): void {
    this.lifetime.abort();
  }

  private async measure(systemAt: (share: number) => System | null): Promise<void> {
    const { signal } = this.lifetime;
    for (let sample = 0; sample <= this.intervals && !signal.aborted; sample++) {
      const system = systemAt(sample / this.intervals);
      this.measures.push(system && (await this.viewer.measure(signal, system)));
    }
  }
}
