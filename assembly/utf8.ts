// Widens UTF-8 to UTF-16, checking it on the way.

import { inRange } from './characters';
import { setControl } from './control';
import { Control, Memory } from './layout';
import { stagedAt } from './stage';
import { storeCodePoint, storeWide, wideAddress } from './window';

const CONTINUATION_MASK: i16 = 0x3f;

// Loaded, since V8 would build a constant anew at each use.
const LEADS_AND_SECONDS = memory.data<u8>([1, 0, 4, 3, 7, 6, 10, 9, 13, 12, 0, 0, 0, 0, 0, 0], 16);

/** Widens up to five three-byte sequences, which is most of a Chinese or Japanese text. Returns how many. */
function widenThreeByteRun(at: i32, out: usize): i32 {
  const spread = v128.load(LEADS_AND_SECONDS);
  const leadAndSecond = i8x16.swizzle(stagedAt(at), spread);
  const secondAndThird = i8x16.swizzle(stagedAt(at + 1), spread);
  const low = v128.load16_splat(memory.data<u16>([CONTINUATION_MASK]));
  const points = v128.or(
    v128.or(i16x8.shl(i16x8.shr_u(leadAndSecond, 8), 12), i16x8.shl(v128.and(leadAndSecond, low), 6)),
    v128.and(secondAndThird, low),
  );
  v128.store(out, points);
  // The lead's top four bits, and the top two of each byte after it.
  const shape = v128.or(
    v128.and(leadAndSecond, v128.load16_splat(memory.data<u16>([0xf0c0]))),
    i16x8.shr_u(i16x8.shl(secondAndThird, 8), 14),
  );
  const wellShaped = i16x8.eq(shape, v128.load16_splat(memory.data<u16>([0xe082])));
  const block = i16x8.shr_u(points, 11);
  const overlongOrSurrogate = v128.or(
    i16x8.eq(block, i16x8.splat(0)),
    i16x8.eq(block, v128.load16_splat(memory.data<u16>([0xd800 >> 11]))),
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
      const bytes = stagedAt(at);
      storeWide(out, bytes);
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
      out += (<usize>count) << 1;
    } else if ((word & 0xc0e0) === 0x80c0) {
      const point = ((word & 0x1f) << 6) | second;
      if (point < 0x80) break;
      store<u16>(out, point);
      at += 2;
      out += 2;
    } else if (<u32>(word & 0xc0c0c0f8) === 0x808080f0) {
      const point = ((word & 7) << 18) | (second << 12) | (third << 6) | ((word >> 24) & CONTINUATION_MASK);
      if (!inRange(point, 0x10000, 0x10ffff)) break;
      out = inline.always(storeCodePoint(out, point));
      at += 4;
    } else break;
  }
  setControl(Control.DecodedUnits, <i32>((out - first) >> 1));
  return at;
}
