// End tags.

import { GREATER_THAN } from './characters';
import { isNameAt } from './names';
import { mendEndTag } from './recovery/end-tag';
import { findNameEnd } from './search';
import { anyOpen, closeInnermost, innermost } from './stack';
import { peek, skipSpace } from './window';

/** Reads any end tag. Returns its end, STOP or NOT_MARKUP. */
export function readEndTag(start: i32): i32 {
  const nameEnd = findNameEnd(start + 2);
  if (anyOpen() && isNameAt(innermost().name, start + 2, nameEnd)) {
    const close = skipSpace(nameEnd);
    if (peek(close) === GREATER_THAN) return closeInnermost(0, start, close + 1);
  }
  return mendEndTag(start);
}
