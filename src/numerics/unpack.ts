/** Undoes the packing of kernels/build.js: deflate, and then base64. `length` is that of the result. */
export async function unpack({ packed, length }: { packed: string; length: number }): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  void writer.write(Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0)));
  void writer.close();
  const reader = readable.getReader();
  const bytes = new Uint8Array(length);
  for (let at = 0, part = await reader.read(); !part.done; at += part.value.length, part = await reader.read()) {
    bytes.set(part.value, at);
  }
  return bytes;
}
