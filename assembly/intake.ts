// Makes the narrow copy of the window, and in the same pass marks every character that XML forbids.

import { FORBIDDEN, isHighSurrogate, isLowSurrogate, NON_ASCII, SPACE } from './characters';
import { Memory } from './layout';
import { unitAt, wideAddress } from './window';

const FIRST_SURROGATE = 0xd800;
const FIRST_NON_CHARACTER = 0xfffe;

/** The lanes that hold a surrogate, U+FFFE or U+FFFF. */
function doubtfulUnits(units: v128): v128 {
  const surrogates = i16x8.eq(v128.and(units, i16x8.splat(<i16>0xf800)), i16x8.splat(<i16>FIRST_SURROGATE));
  return v128.or(surrogates, i16x8.ge_u(units, i16x8.splat(<i16>FIRST_NON_CHARACTER)));
}

function isHalfOfPair(at: i32, length: i32): bool {
  const unit = unitAt(at);
  if (isHighSurrogate(unit)) return at + 1 < length && isLowSurrogate(unitAt(at + 1));
  return isLowSurrogate(unit) && at > 0 && isHighSurrogate(unitAt(at - 1));
}

function markForbiddenUnits(length: i32): void {
  for (let block = 0; block < length; block += 16) {
    const low = doubtfulUnits(v128.load(wideAddress(block)));
    let lanes = i8x16.bitmask(i8x16.narrow_i16x8_s(low, doubtfulUnits(v128.load(wideAddress(block), 16))));
    for (; lanes !== 0; lanes &= lanes - 1) {
      const at = block + ctz(lanes);
      if (!isHalfOfPair(at, length)) store<u8>(<usize>at, FORBIDDEN, Memory.Narrow);
    }
  }
}

/** Fills the narrow window from the wide one, and pads it. */
export function narrowWindow(length: i32): void {
  const ceiling = i16x8.splat(NON_ASCII);
  const lastControl = i8x16.splat(SPACE - 1);
  // Looked up by a character below 16, this keeps tab, line feed and carriage return and clears the rest.
  const allowedControls = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 9, 10, 0, 0, 13, 0, 0);
  let highest = i16x8.splat(0);
  let wide = wideAddress(0);
  v128.store(wideAddress(length), highest);
  v128.store(wideAddress(length), highest, 16);
  for (let at = 0; at < length; at += 16, wide += 32) {
    const low = v128.load(wide);
    const high = v128.load(wide, 16);
    highest = i16x8.max_u(highest, i16x8.max_u(low, high));
    const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(low, ceiling), i16x8.min_u(high, ceiling));
    const printable = v128.and(bytes, i8x16.gt_s(bytes, lastControl));
    v128.store(<usize>at, v128.or(printable, i8x16.swizzle(allowedControls, bytes)), Memory.Narrow);
  }
  if (v128.any_true(i16x8.ge_u(highest, i16x8.splat(<i16>FIRST_SURROGATE)))) markForbiddenUnits(length);
  for (let at = length; at < length + Memory.Padding; at += 16) {
    v128.store(<usize>at, i8x16.splat(FORBIDDEN), Memory.Narrow);
  }
}
