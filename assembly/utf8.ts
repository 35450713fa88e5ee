// Widens UTF-8 to UTF-16, checking it on the way.

import { inRange } from './characters';
import { setControl } from './control';
import { Control, Memory } from './layout';
import { wideAddress } from './window';

const CONTINUATION_MASK: i16 = 0x3f;

function bytesAt(at: i32): v128 {
  return v128.load(<usize>at, Memory.Bytes);
}

/** Widens up to five three-byte sequences, which is most of a Chinese or Japanese text. Returns how many. */
function widenThreeByteRun(at: i32, out: usize): i32 {
  const bytes = bytesAt(at);
  const leadAndSecond = i8x16.shuffle(bytes, bytes, 1, 0, 4, 3, 7, 6, 10, 9, 13, 12, 0, 0, 0, 0, 0, 0);
  const third = i8x16.shuffle(bytes, bytes, 2, 2, 5, 5, 8, 8, 11, 11, 14, 14, 0, 0, 0, 0, 0, 0);
  const low = i16x8.splat(CONTINUATION_MASK);
  const points = v128.or(
    v128.or(i16x8.shl(i16x8.shr_u(leadAndSecond, 8), 12), i16x8.shl(v128.and(leadAndSecond, low), 6)),
    v128.and(third, low),
  );
  v128.store(out, points);
  const wellShaped = v128.and(
    i16x8.eq(v128.and(leadAndSecond, i16x8.splat(<i16>0xf0c0)), i16x8.splat(<i16>0xe080)),
    i8x16.lt_s(third, i8x16.splat(<i8>0xc0)),
  );
  const block = i16x8.shr_u(points, 11);
  const overlongOrSurrogate = v128.or(
    i16x8.eq(block, i16x8.splat(0)),
    i16x8.eq(block, i16x8.splat(<i16>(0xd800 >> 11))),
  );
  return ctz(~i16x8.bitmask(v128.andnot(wellShaped, overlongOrSurrogate)) | (1 << 5));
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
    if ((word & 0xf0) === 0xe0) {
      const count = widenThreeByteRun(at, out);
      if (count === 0) break;
      at += 3 * count;
      out += (<usize>(count - 1)) << 1;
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
