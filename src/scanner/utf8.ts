import { Control, Memory } from '../../assembly/layout.js';
import { sharedInstance } from './instance.js';
import { readUnits } from './transfer.js';

const BYTES_PER_STAGE = 32_768;

let decoder: TextDecoder | undefined;

function decodeStage(bytes: Uint8Array, start: number, end: number): { text: string; read: number } {
  const instance = sharedInstance();
  const { buffer, exports } = instance;
  const length = end - start;
  instance.bytes.set(length === bytes.length ? bytes : bytes.subarray(start, end), Memory.Bytes);
  const isAscii = exports.asciiPrefix(length) === length;
  const read = isAscii ? length : exports.widenUtf8(length, 0);
  if (buffer === undefined) {
    decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
    return { text: decoder.decode(instance.bytes.subarray(Memory.Bytes, Memory.Bytes + read)), read };
  }
  if (isAscii) return { text: buffer.toString('latin1', Memory.Bytes, Memory.Bytes + read), read };
  const wide = instance.control[Control.WideAddress] >>> 0;
  return { text: readUnits(instance, wide, wide + 2 * instance.control[Control.DecodedUnits]), read };
}

/** Decodes the longest prefix of `bytes[start, end)` that is valid UTF-8. `read` is its length in bytes. */
export function decodeValidUtf8(
  bytes: Uint8Array,
  start: number,
  end: number,
): { text: string; read: number } {
  if (end - start <= BYTES_PER_STAGE) return decodeStage(bytes, start, end);
  let text = '';
  let at = start;
  while (at < end) {
    const stage = decodeStage(bytes, at, Math.min(at + BYTES_PER_STAGE, end));
    if (stage.read === 0) break;
    text += stage.text;
    at += stage.read;
  }
  return { text, read: at - start };
}
