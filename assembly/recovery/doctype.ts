// A DOCTYPE whose quotes or brackets do not balance. It must not take the document with it.

import { GREATER_THAN, isSpace, LEFT_BRACKET, LESS_THAN, RIGHT_BRACKET, SLASH } from '../characters';
import { find, findAngleBracket, NOT_FOUND } from '../search';
import { atEnd, byteAt, peek, skipName, skipSpace } from '../window';

function hasBracket(from: i32, end: i32): bool {
  for (let at = from; at < end; at++) if (byteAt(at) === LEFT_BRACKET) return true;
  return false;
}

/** Whether a start tag at `at` stands between declarations, not inside an entity's value. */
function beginsContent(at: i32, from: i32): bool {
  if (peek(at + 1) === SLASH || skipName(at + 1) === at + 1) return false;
  let before = at - 1;
  while (before > from && isSpace(byteAt(before))) before--;
  return (
    byteAt(before) === GREATER_THAN || byteAt(before) === RIGHT_BRACKET || byteAt(before) === LEFT_BRACKET
  );
}

/**
 * Where the DOCTYPE ends when quotes are ignored: without a subset at the first angle bracket, and with one
 * at the first `]>` or else the first start tag. NOT_FOUND means that the input ends inside it.
 */
export function endBrokenDoctype(from: i32, bound: i32): i32 {
  const bracket = findAngleBracket(from);
  if (atEnd(bracket)) return NOT_FOUND;
  if (!hasBracket(from, bracket)) return byteAt(bracket) === LESS_THAN ? bracket : bracket + 1;
  for (let at = find(']', from, bound); at !== NOT_FOUND; at = find(']', at + 1, bound)) {
    const next = skipSpace(at + 1);
    if (peek(next) === GREATER_THAN && byteAt(at - 1) !== RIGHT_BRACKET) return next + 1;
  }
  for (let at = find('<', from, bound); at !== NOT_FOUND; at = find('<', at + 1, bound)) {
    if (beginsContent(at, from)) return at;
  }
  return atEnd(bound) ? NOT_FOUND : bracket;
}
