// End tags.

import { GREATER_THAN } from './characters';
import { isNameAt, Name } from './names';
import { mendEndTag } from './recovery/end-tag';
import { findNameEnd } from './search';
import { anyOpen, closeInnermost, innermost } from './stack';
import { byteAt, peek, skipSpace, vectorAt } from './window';

/** Whether the end tag at `start` is exactly `</name>`, for a name that has a key. */
export function isPlainEndTag(start: i32, name: Name): bool {
  const low = i8x16.bitmask(i8x16.eq(vectorAt(start + 2), name.keyLow));
  const high = i8x16.bitmask(i8x16.eq(vectorAt(start + 18), name.keyHigh));
  return ctz(~(low | (high << 16))) === name.length && byteAt(start + 2 + name.length) === GREATER_THAN;
}

/** Reads any end tag. Returns its end, STOP or NOT_MARKUP. */
export function readEndTag(start: i32): i32 {
  const nameEnd = findNameEnd(start + 2);
  if (anyOpen() && isNameAt(innermost().name, start + 2, nameEnd)) {
    const close = skipSpace(nameEnd);
    if (peek(close) === GREATER_THAN) return closeInnermost(0, start, close + 1);
  }
  return mendEndTag(start);
}
