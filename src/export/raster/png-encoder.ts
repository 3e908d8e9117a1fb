import { Zlib } from 'fflate';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BIT_DEPTH = 8;
const RGBA = 6;
const PER_METRE = 1;
/** Rows are compressed in blocks of about this size, since each block has a cost of its own. */
const BLOCK_BYTES = 1 << 18;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Starts a zlib stream that goes to `emit`, and returns the way to feed it. */
export type Compressor = (emit: (data: Uint8Array) => void) => (block: Uint8Array, isLast: boolean) => void;

const portableCompressor: Compressor = (emit) => {
  const deflater = new Zlib({ level: 4 }, emit);
  return (block, isLast) => deflater.push(block, isLast);
};

/** Turns rows of RGBA bytes into a PNG file as they come. */
export class PngEncoder {
  private readonly ready: Uint8Array<ArrayBuffer>[] = [SIGNATURE.slice()];
  private readonly deflate: ReturnType<Compressor>;
  private readonly rowBytes: number;
  private readonly block: Uint8ClampedArray;
  private filled = 0;

  /** `pxPerMm` gives the picture a size in print. */
  constructor(
    widthPx: number,
    heightPx: number,
    compressor: Compressor = portableCompressor,
    pxPerMm?: number,
  ) {
    // Each row starts with its filter, which stays 0: lines on a flat ground compress best unfiltered.
    this.rowBytes = 1 + widthPx * 4;
    this.block = new Uint8ClampedArray(Math.ceil(BLOCK_BYTES / this.rowBytes) * this.rowBytes);
    const header = new DataView(new ArrayBuffer(13));
    header.setUint32(0, widthPx);
    header.setUint32(4, heightPx);
    header.setUint8(8, BIT_DEPTH);
    header.setUint8(9, RGBA);
    this.addChunk('IHDR', new Uint8Array(header.buffer));
    this.addChunk('sRGB', Uint8Array.of(0));
    if (pxPerMm !== undefined) this.addPrintSize(pxPerMm);
    // Last, since a compressor may emit at once, and no other chunk may come between those of the data.
    this.deflate = compressor((data) => this.addChunk('IDAT', data));
  }

  addRow(write: (out: Uint8ClampedArray, at: number) => void): void {
    if (this.filled === this.block.length) this.compress(false);
    write(this.block, this.filled + 1);
    this.filled += this.rowBytes;
  }

  end(): void {
    this.compress(true);
    this.addChunk('IEND', new Uint8Array(0));
  }

  /** The parts of the file that have been made since the last call. */
  take(): Uint8Array<ArrayBuffer>[] {
    return this.ready.splice(0);
  }

  private addPrintSize(pxPerMm: number): void {
    const fields = new DataView(new ArrayBuffer(9));
    for (const at of [0, 4]) fields.setUint32(at, Math.round(pxPerMm * 1000));
    fields.setUint8(8, PER_METRE);
    this.addChunk('pHYs', new Uint8Array(fields.buffer));
  }

  private compress(isLast: boolean): void {
    this.deflate(new Uint8Array(this.block.buffer, 0, this.filled), isLast);
    this.filled = 0;
  }

  private addChunk(type: string, data: Uint8Array): void {
    const chunk = new Uint8Array(data.length + 12);
    const fields = new DataView(chunk.buffer);
    fields.setUint32(0, data.length);
    chunk.set(new TextEncoder().encode(type), 4);
    chunk.set(data, 8);
    let crc = -1;
    for (let at = 4; at < data.length + 8; at++) crc = CRC_TABLE[(crc ^ chunk[at]) & 0xff] ^ (crc >>> 8);
    fields.setInt32(data.length + 8, ~crc);
    this.ready.push(chunk);
  }
}
