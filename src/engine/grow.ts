type NumberArray = Int32Array | Uint32Array | Float32Array | Float64Array;

/** The array itself if it has room for `length` items, else a longer copy. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const Constructor = array.constructor as new (length: number) => T;
  const longer = new Constructor(Math.max(length, Math.ceil(array.length * 1.5)));
  longer.set(array);
  return longer;
}
