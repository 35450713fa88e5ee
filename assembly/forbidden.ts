// Finds the characters that XML forbids, in a window that may have some.

import {
  CARRIAGE_RETURN,
  FORBIDDEN,
  isHighSurrogate,
  isLowSurrogate,
  isXmlCharacter,
  LINE_FEED,
  SPACE,
  TAB,
} from './characters';
import { Memory } from './layout';
import { markForbidden } from './marks';
import { unitAt, vectorAt, wideAddress } from './window';

export const FIRST_SURROGATE: u16 = 0xd800;
const FIRST_LOW_SURROGATE: u16 = 0xdc00;
const FIRST_NON_CHARACTER: u16 = 0xfffe;
/** Looked up by a character below 16, this gives it back if it is allowed. */
const ALLOWED_CONTROLS = memory.data<u8>(
  [0, 0, 0, 0, 0, 0, 0, 0, 0, TAB, LINE_FEED, 0, 0, CARRIAGE_RETURN, 0, 0],
  16,
);

function isAllowed(at: i32): bool {
  const unit = unitAt(at);
  if (isHighSurrogate(unit)) return isLowSurrogate(unitAt(at + 1));
  return isLowSurrogate(unit) ? at > 0 && isHighSurrogate(unitAt(at - 1)) : isXmlCharacter(unit);
}

function clearRange(start: i32, end: i32): void {
  for (let at = start; at < end; at++) {
    if (isAllowed(at)) continue;
    store<u8>(<usize>at, FORBIDDEN, Memory.Narrow);
    markForbidden(at);
  }
}

/** Makes each of them FORBIDDEN in the narrow copy, and marks it so. */
export function clearForbidden(length: i32): void {
  const allowedControls = v128.load(ALLOWED_CONTROLS);
  const space = v128.load8_splat(memory.data<u8>([SPACE]));
  const kindBits = v128.load16_splat(memory.data<u16>([0xfc00]));
  const highKind = v128.load16_splat(memory.data<u16>([FIRST_SURROGATE]));
  const lowKind = v128.load16_splat(memory.data<u16>([FIRST_LOW_SURROGATE]));
  const nonCharacter = v128.load16_splat(memory.data<u16>([FIRST_NON_CHARACTER]));
  clearRange(0, 1);
  for (let at = 0; at < length; at += 8) {
    const units = v128.load(wideAddress(at));
    const isHigh = i16x8.eq(v128.and(units, kindBits), highKind);
    const isBeforeLow = i16x8.eq(v128.and(v128.load(wideAddress(at), 2), kindBits), lowKind);
    const characters = vectorAt(at);
    const controls = v128.andnot(
      i8x16.gt_s(space, characters),
      i8x16.eq(i8x16.swizzle(allowedControls, characters), characters),
    );
    if (
      v128.any_true(
        v128.or(controls, v128.or(v128.xor(isHigh, isBeforeLow), i16x8.ge_u(units, nonCharacter))),
      )
    )
      clearRange(at, min(at + 9, length));
  }
}
