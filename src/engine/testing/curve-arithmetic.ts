// Where curves are, from their index alone and with no turtle.

/** The cell that the Hilbert curve of `systems.ts` visits at a given index, as BigInts. */
export function hilbertCell(depth, index) {
  let [x, y] = [0n, 0n];
  for (let side = 1n, rest = index; side < 1n << BigInt(depth); side *= 2n, rest /= 4n) {
    const right = (rest / 2n) & 1n;
    const up = (rest ^ right) & 1n;
    if (up === 0n) [x, y] = right === 1n ? [side - 1n - y, side - 1n - x] : [y, x];
    [x, y] = [x + side * right, y + side * up];
  }
  // The textbook curve runs along x; ours starts upwards and turns left.
  return [-y, x];
}

/** The inverse of `hilbertCell`. */
export function hilbertIndex(depth, cellX, cellY) {
  let [x, y, index] = [BigInt(cellY), -BigInt(cellX), 0n];
  for (let side = 1n << BigInt(depth - 1); side > 0n; side /= 2n) {
    const [right, up] = [x / side, y / side];
    index += side * side * ((3n * right) ^ up);
    [x, y] = [x % side, y % side];
    if (up === 0n) [x, y] = right === 1n ? [side - 1n - y, side - 1n - x] : [y, x];
  }
  return index;
}

/** The corner that the dragon of `systems.ts` reaches after `index` segments: each half is the other, turned and reversed. */
export function dragonCorner(index) {
  if (index <= 1n) return [0n, index];
  let [half, x, y] = [1n, 0n, 1n];
  for (; half * 2n < index; half *= 2n) [x, y] = [x - y, x + y];
  const [mirrorX, mirrorY] = dragonCorner(half * 2n - index);
  return [x + (mirrorY - y), y - (mirrorX - x)];
}

/** The corner that `F -> F-F++F-F` at 60° reaches after `index` segments, as steps at 0° and at 60°. */
export function kochCorner(depth, index) {
  if (depth === 0) return [index, 0n];
  const [quarter, side] = [4n ** BigInt(depth - 1), 3n ** BigInt(depth - 1)];
  const part = Math.min(3, Number(index / quarter));
  const [p, q] = kochCorner(depth - 1, index - BigInt(part) * quarter);
  if (part === 1) return [side + p + q, -p];
  if (part === 2) return [2n * side - q, -side + p + q];
  return [part === 0 ? p : 2n * side + p, q];
}

/** Rounded down. */
export function squareRoot(square) {
  let root = 1n << BigInt((square.toString(2).length / 2 + 1) | 0);
  for (let next = (root + square / root) / 2n; next < root; next = (root + square / root) / 2n) root = next;
  return root;
}
