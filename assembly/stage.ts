// Bytes that the host has put at `Memory.Bytes`, to be made into a window.

import { Memory } from './layout';
import { pad } from './window';

export function stagedAt(at: i32): v128 {
  return v128.load(<usize>at, Memory.Bytes);
}

/** Whether the staged bytes are all ASCII. Then they need no widening before they are scanned. */
export function isAscii(length: i32): bool {
  pad(Memory.Bytes + length);
  for (let at = 0; at < length; at += 64) {
    const first = v128.or(v128.load(<usize>at, Memory.Bytes), v128.load(<usize>at, Memory.Bytes + 16));
    const second = v128.or(v128.load(<usize>at, Memory.Bytes + 32), v128.load(<usize>at, Memory.Bytes + 48));
    if (i8x16.bitmask(v128.or(first, second)) !== 0) return false;
  }
  return true;
}
