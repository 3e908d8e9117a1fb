import { TABLE_SIZE } from '../../engine/paint/color-table.ts';
import { paintAttributes, shortNumber } from './svg-document.ts';
import { PathData } from './svg-path.ts';

/** Editors slow down on long attributes, and XML parsers refuse very long ones. */
const MOST_PATH_CHARS = 32_000;
const MOST_OPEN_PATHS = 4096;
/** Widths closer than this share a path. */
const WIDTH_STEPS_PER_OCTAVE = 64;

interface OpenPath {
  attributes: string;
  path: PathData;
}

/** Gathers lines into one path for each colour and width. */
export class PathSet {
  private readonly table: Uint8ClampedArray;
  private readonly keepsOrder: boolean;
  /** For each entry of the table, the first entry with the same colour. */
  private readonly colorOfEntry: number[];
  private readonly open = new Map<number, OpenPath>();
  private last: { color: number; width: number; path: PathData } | null = null;
  private text = '';

  /** With `keepsOrder` every change of colour or width starts a new path, so that later lines always lie on top. */
  constructor(table: Uint8ClampedArray<ArrayBuffer>, keepsOrder: boolean) {
    this.table = table;
    this.keepsOrder = keepsOrder;
    const colors = new Uint32Array(table.buffer);
    this.colorOfEntry = Array.from(colors, (color) => colors.indexOf(color));
  }

  /** `width` is in the units of the paths. */
  pathFor(entry: number, width: number): PathData {
    const color = this.colorOfEntry[entry];
    const { last, open } = this;
    if (last && last.path.length > MOST_PATH_CHARS) this.close();
    else if (last?.color === color && last.width === width) return last.path;

    const key = Math.round(Math.log2(width) * WIDTH_STEPS_PER_OCTAVE) * TABLE_SIZE + color;
    let found = open.get(key);
    if (!found) {
      if (this.keepsOrder || open.size >= MOST_OPEN_PATHS) this.close();
      const attributes = `${paintAttributes('stroke', this.table, color * 4)} stroke-width="${shortNumber(width)}"`;
      found = { attributes, path: new PathData() };
      open.set(key, found);
    }
    this.last = { color, width, path: found.path };
    return found.path;
  }

  close(): void {
    for (const { attributes, path } of this.open.values()) {
      this.text += `<path ${attributes} d="${path.finish()}"/>\n`;
    }
    this.open.clear();
    this.last = null;
  }

  /** The elements that have been closed since the last call. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}
