/** What the canvas shows, in device pixels from the top left. */
export async function pixelsOf(page, selector = 'canvas#view') {
  // The way out of the page is slow, so a pixel is sent only if it differs from the last. A bit for each says which.
  const { width, height, base64 } = await page.evaluate(async (canvas) => {
    const view = document.querySelector(canvas);
    const context = new OffscreenCanvas(view.width, view.height).getContext('2d', {
      willReadFrequently: true,
    });
    context.drawImage(view, 0, 0);
    const colors = new Int32Array(context.getImageData(0, 0, view.width, view.height).data.buffer);
    const changes = new Int32Array(Math.ceil(colors.length / 32));
    let count = 0;
    for (let at = 0; at < colors.length; at++) {
      if (count > 0 && colors[at] === colors[count - 1]) continue;
      changes[at >> 5] |= 1 << at;
      colors[count++] = colors[at];
    }
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([changes, colors.subarray(0, count)]));
    await new Promise((resolve) => reader.addEventListener('load', resolve));
    return { width: view.width, height: view.height, base64: reader.result.split(',')[1] };
  }, selector);
  const sent = new Int32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);
  const colors = new Int32Array(width * height);
  for (let at = 0, last = Math.ceil(colors.length / 32) - 1; at < colors.length; at++) {
    last += (sent[at >> 5] >> at) & 1;
    colors[at] = sent[last];
  }
  return new Pixels(width, height, Buffer.from(colors.buffer));
}

export class Pixels {
  constructor(width, height, data) {
    Object.assign(this, { width, height, data });
  }

  rgbAt(x, y) {
    const at = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [...this.data.subarray(at, at + 3)];
  }

  /** The brightest channel, from 0 to 1. */
  brightnessAt(x, y) {
    const at = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return Math.max(this.data[at], this.data[at + 1], this.data[at + 2]) / 255;
  }

  /** The sum of all colour channels. */
  light() {
    return this.data.reduce((sum, value, at) => (at % 4 < 3 ? sum + value : sum), 0);
  }

  /** How many pixels are bright, the box round them, and their centre. */
  ink() {
    const ink = { count: 0, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, x: 0, y: 0 };
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (this.brightnessAt(x, y) < 0.4) continue;
        ink.count++;
        ink.x += x + 0.5;
        ink.y += y + 0.5;
        ink.left = Math.min(ink.left, x);
        ink.top = Math.min(ink.top, y);
        ink.right = Math.max(ink.right, x + 1);
        ink.bottom = Math.max(ink.bottom, y + 1);
      }
    }
    return { ...ink, x: ink.x / ink.count, y: ink.y / ink.count };
  }

  /** The total brightness along a row, and where its middle lies. */
  crossSection(y) {
    let [width, moment] = [0, 0];
    for (let x = 0; x < this.width; x++) {
      width += this.brightnessAt(x, y);
      moment += this.brightnessAt(x, y) * (x + 0.5);
    }
    return { width, middle: moment / width };
  }

  /** The mean of each square block. */
  shrunk(side) {
    const [width, height] = [this.width / side, this.height / side];
    const data = new Float32Array(width * height * 4);
    this.data.forEach((value, at) => {
      const x = Math.floor(((at >> 2) % this.width) / side);
      const y = Math.floor((at >> 2) / this.width / side);
      data[(y * width + x) * 4 + (at & 3)] += value / side ** 2;
    });
    return new Pixels(width, height, data);
  }

  /** The share of pixels in which some channel differs by more than `tolerance` of 255. */
  shareDiffering(other, tolerance) {
    let count = 0;
    for (let at = 0; at < this.data.length; at += 4) {
      for (let channel = at; channel < at + 3; channel++) {
        if (Math.abs(this.data[channel] - other.data[channel]) <= tolerance) continue;
        count++;
        break;
      }
    }
    return count / (this.width * this.height);
  }
}
