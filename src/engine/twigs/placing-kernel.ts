import { coordinateCountOf, type PointLayout } from '../geometry/chunk.ts';
import { KERNEL_BASE64 } from './placing-kernel-bytes.ts';
import type { TwigStore } from './twig-store.ts';

interface Exports {
  memory: { buffer: ArrayBuffer };
  /** The arguments are named in `placing-kernel.wat`. */
  place(...args: number[]): void;
}

/** Only the DOM's types declare this, and the engine compiles without them. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** Writes the points of placed twigs with WebAssembly's vector instructions, which JavaScript lacks. */
export class PlacingKernel {
  private static instance: PlacingKernel | null | undefined;
  /** Whose lines are at the start of the memory, and how many of them. */
  private loadedStoreId: symbol | null = null;
  private loadedLines = 0;

  /** Null where WebAssembly is missing, has no vectors, or is forbidden by the host's security policy. */
  static get shared(): PlacingKernel | null {
    if (PlacingKernel.instance !== undefined) return PlacingKernel.instance;
    try {
      const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
      PlacingKernel.instance = new PlacingKernel(exports);
    } catch {
      PlacingKernel.instance = null;
    }
    return PlacingKernel.instance;
  }

  private constructor(private readonly exports: Exports) {}

  /** Takes one or more twigs, as `TwigTrace` lays them out. Null if they do not fit in the kernel's memory. */
  place(
    store: TwigStore,
    placings: Float64Array,
    labels: Int32Array,
    layout: PointLayout,
  ): Float32Array<ArrayBuffer> | null {
    const { buffer } = this.exports.memory;
    const placingsAt = store.lines.count * 4 * Float64Array.BYTES_PER_ELEMENT;
    const labelsAt = placingsAt + placings.byteLength;
    const outAt = labelsAt + labels.byteLength;
    const length = coordinateCountOf(layout.count, layout.stride);
    if (outAt + length * Float32Array.BYTES_PER_ELEMENT > buffer.byteLength) return null;

    this.loadLines(store);
    new Float64Array(buffer, placingsAt).set(placings);
    new Int32Array(buffer, labelsAt).set(labels);
    const { stride, originX, originY, unit } = layout;
    const strideBytes = stride * Float32Array.BYTES_PER_ELEMENT;
    const placingsEnd = labelsAt;
    this.exports.place(placingsAt, placingsEnd, labelsAt, outAt, strideBytes, originX, originY, 1 / unit);
    // Unlike `slice`, this does not first fill the copy with zeros.
    return new Float32Array(new Float32Array(buffer, outAt, length));
  }

  /** A store only ever grows, so only its new lines are copied. */
  private loadLines(store: TwigStore): void {
    if (this.loadedStoreId !== store.id) {
      this.loadedStoreId = store.id;
      this.loadedLines = 0;
    }
    const { ends, count } = store.lines;
    new Float64Array(this.exports.memory.buffer).set(
      ends.subarray(this.loadedLines * 4, count * 4),
      this.loadedLines * 4,
    );
    this.loadedLines = count;
  }
}
