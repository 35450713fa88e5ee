// Widens UTF-8 to UTF-16, checking it on the way.

import { inRange } from './characters';
import { setControl } from './control';
import { Control, Memory } from './layout';
import { wideAddress } from './window';

const CONTINUATION_MASK = 0x3f;

function bytesAt(at: i32): v128 {
  return v128.load(<usize>at, Memory.Bytes);
}

/** How many of the first `length` staged bytes are ASCII. */
export function asciiPrefix(length: i32): i32 {
  for (let at = 0; at < length; at += 16) {
    const high = i8x16.bitmask(bytesAt(at));
    if (high !== 0) return min(at + ctz(high), length);
  }
  return length;
}

/**
 * Widens the longest valid prefix of the staged bytes into the wide window at `offset`.
 * Returns the bytes read; `Control.DecodedUnits` has the units written.
 */
export function widenUtf8(length: i32, offset: i32): i32 {
  const first = wideAddress(offset);
  let out = first;
  let at = 0;
  // Invalid in any position, so it ends the loop, and no sequence can run past the end.
  store<u8>(<usize>length, 0xff, Memory.Bytes);
  while (true) {
    const word = load<i32>(<usize>at, Memory.Bytes);
    if ((word & 0x80) === 0) {
      const bytes = bytesAt(at);
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
      const high = i8x16.bitmask(bytes);
      // A branch, not arithmetic, so that a run of ASCII does not wait for each mask.
      if (high === 0) {
        at += 16;
        out += 32;
      } else {
        at += ctz(high);
        out += (<usize>ctz(high)) << 1;
      }
      continue;
    }
    const second = (word >> 8) & CONTINUATION_MASK;
    const third = (word >> 16) & CONTINUATION_MASK;
    if ((word & 0xc0c0f0) === 0x8080e0) {
      const point = ((word & 0xf) << 12) | (second << 6) | third;
      if (point < 0x800 || inRange(point, 0xd800, 0xdfff)) break;
      store<u16>(out, point);
      at += 3;
    } else if ((word & 0xc0e0) === 0x80c0) {
      const point = ((word & 0x1f) << 6) | second;
      if (point < 0x80) break;
      store<u16>(out, point);
      at += 2;
    } else if (<u32>(word & 0xc0c0c0f8) === 0x808080f0) {
      const point = ((word & 7) << 18) | (second << 12) | (third << 6) | ((word >> 24) & CONTINUATION_MASK);
      if (!inRange(point, 0x10000, 0x10ffff)) break;
      store<u16>(out, 0xd800 + ((point - 0x10000) >> 10));
      out += 2;
      store<u16>(out, 0xdc00 + (point & 0x3ff));
      at += 4;
    } else break;
    out += 2;
  }
  setControl(Control.DecodedUnits, <i32>((out - first) >> 1));
  return at;
}
