import { check } from '../../support/checks';

/** A piece of text, or of bytes. */
export type Chunk = string | ArrayBufferView | ArrayBuffer;

export function bytesOf(caller: string, chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  // `instanceof` would miss a buffer from another realm, such as Node's own inside Jest.
  check(Object.prototype.toString.call(chunk) === '[object ArrayBuffer]', caller, 'each value', 'text or bytes', chunk);
  return new Uint8Array(chunk as ArrayBuffer);
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}
