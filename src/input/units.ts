import type { Output } from './output.js';

/** Few enough to pass as arguments in any engine. */
export const BATCH = 4096;

let shared: Uint16Array | undefined;

/** Room for a batch of code units and one more character. Codecs share it, and empty it before returning. */
export function unitBuffer(): Uint16Array {
  return (shared ??= new Uint16Array(BATCH + 2));
}

/** Appends the first `count` code units of the buffer. */
export function flushUnits(count: number, output: Output): void {
  if (count === 0) return;
  output.append(Reflect.apply(String.fromCharCode, undefined, unitBuffer().subarray(0, count)) as string);
}
