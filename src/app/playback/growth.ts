import { signal } from '@preact/signals';
import { growthIntervals } from '../../engine/growth/smoothed-camera.ts';
import type { System } from '../../language/system.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Revision, Workbench } from '../core/workbench.ts';
import { FollowingCamera } from './following-camera.ts';
import { Player } from './player.ts';

const SECONDS = { perGeneration: 1.2, least: 4, most: 24 };
/** Slower pictures slow the growth down, and do not make it leap. */
const LONGEST_STRIDE_MS = 200;

/** Plays the figure from its axiom to its depth. The text stays as it is. */
export class Growth extends Player {
  /** The depth at which it ends, or 0 while it is closed. */
  readonly fullDepth = signal(0);
  readonly depth = signal(0);
  /** Of the figure that was on screen before, for controls that should hold still meanwhile. */
  readonly fullStatus = signal<ViewerStatus | null>(null);
  private camera: FollowingCamera | null = null;
  /** The text's `depth` setting when it opened. Null where the engine chose the depth. */
  private depthSetting: number | null = null;
  private owedMs = 0;

  constructor(private readonly workbench: Workbench) {
    super();
    workbench.revision.subscribe((revision) => this.camera && this.follow(revision));
  }

  open(): void {
    const { viewer, revision } = this.workbench;
    const { system } = revision.value;
    const fullDepth = system?.depth ?? viewer.status.measure?.depth;
    if (!system || !fullDepth) return;
    this.depthSetting = system.depth;
    this.fullDepth.value = fullDepth;
    this.fullStatus.value = viewer.status.measure && viewer.status;
    this.aim(system);
    viewer.fit();
    const plays = !matchMedia('(prefers-reduced-motion: reduce)').matches;
    // An axiom often draws nothing, so a figure that is on screen stays there until the first stride.
    if (plays && viewer.status.showsNewest) this.depth.value = 0;
    else this.seek(0);
    if (plays) this.play();
  }

  close(): void {
    if (!this.camera) return;
    this.pause();
    this.camera.stop();
    this.camera = null;
    this.fullDepth.value = 0;
    this.fullStatus.value = null;
    this.workbench.stage({});
  }

  play(): void {
    if (this.depth.peek() >= this.fullDepth.peek()) this.depth.value = 0;
    this.owedMs = 0;
    this.workbench.viewer.resume();
    this.ticker.start();
  }

  seek(depth: number): void {
    this.depth.value = depth;
    this.workbench.stage({ depth, box: this.camera?.boxAt(depth / this.fullDepth.peek()) });
  }

  protected advance(elapsedMs: number): void {
    const { showsNewest, state } = this.workbench.viewer.status;
    if (state === 'cancelled') this.interrupt();
    else if (state === 'error' || !this.workbench.revision.value.system) this.pause();
    const fullDepth = this.fullDepth.peek();
    const seconds = Math.max(SECONDS.least, Math.min(SECONDS.most, fullDepth * SECONDS.perGeneration));
    this.owedMs = Math.min(LONGEST_STRIDE_MS, this.owedMs + elapsedMs);
    const reached = this.depth.peek() / fullDepth + this.owedMs / 1000 / seconds;
    const share = Math.min(1, Math.max(this.camera?.blankShare ?? 0, reached));
    if (!this.playing.peek() || !showsNewest || !this.camera?.isReadyAt(share)) return;
    this.owedMs = 0;
    this.seek(share * fullDepth);
    if (share === 1) this.pause();
  }

  /** An edit shows at the depth that has been reached, unless it is the depth that it changes. */
  private follow({ system, cause }: Revision): void {
    if (cause === 'open' || (system && system.depth !== this.depthSetting)) this.close();
    else if (!system) this.pause();
    else {
      this.aim(system);
      this.seek(this.depth.peek());
    }
  }

  private aim(system: System): void {
    const fullDepth = this.fullDepth.peek();
    this.camera?.stop();
    this.camera = new FollowingCamera(this.workbench.viewer, growthIntervals(fullDepth), (share) => ({
      ...system,
      depth: share * fullDepth,
    }));
  }
}
