import type { Reply } from '../../engine/protocol/session.ts';
import { START_OF_TEXT } from '../../language/diagnostic.ts';

interface Renderer {
  loadSpace(): Promise<void>;
}

/** Loads the renderer for space when it is first needed, and keeps figures in space from the scheduler until then. */
export class SpaceGate {
  private isRequired = false;
  private renderer: Promise<Renderer> | null = null;
  private loading: Promise<unknown> | null = null;

  /** For each new GL context. */
  equip<Opened extends Renderer>(opening: Promise<Opened>): Promise<Opened> {
    this.renderer = opening;
    return opening.then(async (renderer) => {
      if (this.isRequired) await renderer.loadSpace().catch(() => undefined);
      return renderer;
    });
  }

  require(): void {
    this.isRequired = true;
    this.loading = this.load();
  }

  /** The reply, once what it brings can be drawn. */
  hold(coming: Promise<Reply | null>): Promise<Reply | null> {
    if (!this.isRequired) return coming;
    return coming.then(async (reply) => {
      const failure = await (this.loading ?? this.load());
      if (!failure || !reply?.measure?.space) return reply;
      const message = `the drawing code for this system did not load (${failure}); check the connection, and reload the page`;
      return {
        state: 'done',
        progress: 1,
        workerMs: 0,
        error: { severity: 'error', at: START_OF_TEXT, message },
      };
    });
  }

  /** Gives the cause of a failure. Null while there is no context, whose renderer will come equipped. */
  private load(): Promise<unknown> | null {
    return this.renderer?.then((renderer) => renderer.loadSpace()).catch((error: unknown) => error) ?? null;
  }
}
