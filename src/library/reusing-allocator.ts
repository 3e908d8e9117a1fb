/** Makes arrays that all start at the same place in memory, unless that is too short or has been transferred. */
export function reusingAllocator<View>(Kind: {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}): (length: number) => View {
  let buffer = new ArrayBuffer(0);
  return (length) => {
    const bytes = length * Kind.BYTES_PER_ELEMENT;
    // Spare room costs nothing until it is touched.
    if (buffer.byteLength < bytes) buffer = new ArrayBuffer(2 * bytes);
    return new Kind(buffer, 0, length);
  };
}
