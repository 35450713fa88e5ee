// Whether what follows a `<` is an element's name after all, and where that name ends.

import {
  AT_SIGN,
  EQUALS,
  GREATER_THAN,
  isDigit,
  isLetter,
  isLineEnd,
  isQuote,
  isSpace,
  LESS_THAN,
  NON_ASCII,
  SLASH,
} from '../characters';
import { inMode } from '../control';
import { Mode, Reach } from '../layout';
import { intern } from '../names';
import { find, findAngleBracket, NOT_FOUND } from '../search';
import { isOpen } from '../stack';
import {
  atEnd,
  byteAt,
  byteBefore,
  peek,
  sameUnits,
  skipName,
  skipSpace,
  startsWith,
  wideAddress,
} from '../window';
import { endTagFollows, Upcoming } from './look-ahead';
import { isAssignment } from './tag-evidence';

const LONGEST_LONE_VALUE = 256;

/** In `i<n`, what comes before the `<` is an operand. */
export function followsOperand(start: i32): bool {
  const before = byteBefore(start);
  return isLetter(before) || isDigit(before) || before === NON_ASCII;
}

/** A name that XML forbids is taken as one only where the author used it as one. */
export function isUsedAsName(nameStart: i32, nameEnd: i32): bool {
  const bracket = findAngleBracket(nameEnd);
  if (peek(bracket) !== GREATER_THAN) return false;
  const isWord = isLetter(byteAt(nameEnd - 1)) || isDigit(byteAt(nameEnd - 1));
  const isEmptyTag = byteAt(bracket - 1) === SLASH && (bracket - 1 === nameEnd || isSpace(byteAt(nameEnd)));
  return isEmptyTag ? isWord : endTagFollows(nameStart, nameEnd, bracket);
}

/** For `<titleHello</title>`: where the name ends, as the end tag shows. Otherwise `nameEnd`. */
export function endOfRunOnName(nameStart: i32, nameEnd: i32): i32 {
  const endTag = find('<', nameStart, nameStart + Reach.LookAhead);
  if (endTag === NOT_FOUND || peek(endTag + 1) !== SLASH) return nameEnd;
  const length = skipName(endTag + 2) - endTag - 2;
  if (
    length === 0 ||
    nameStart + length >= nameEnd ||
    !sameUnits(wideAddress(nameStart), wideAddress(endTag + 2), length)
  )
    return nameEnd;
  return findAngleBracket(nameStart) < endTag || isOpen(intern(nameStart, nameStart + length))
    ? nameEnd
    : nameStart + length;
}

/** Whether an end tag of this name follows that no open element could claim. */
function hasOwnEndTag(nameStart: i32, nameEnd: i32): bool {
  return endTagFollows(nameStart, nameEnd, nameEnd) && !isOpen(intern(nameStart, nameEnd));
}

/** For a legal name after `<` and white space: whether it is a tag's, rather than the `b` of `a < b > c`. */
export function isSpacedName(nameStart: i32, nameEnd: i32): bool {
  const next = skipSpace(nameEnd);
  if (startsWith(next, '/>')) return true;
  return (peek(next) === GREATER_THAN || isAssignment(next)) && hasOwnEndTag(nameStart, nameEnd);
}

/** Whether a word, a path or something in quotes, but no mail address, runs from `from` to a `>`. */
function isLoneValue(from: i32): bool {
  const isQuoted = isQuote(peek(from));
  for (let at = from; at < from + LONGEST_LONE_VALUE && !atEnd(at); at++) {
    const character = byteAt(at);
    if (character === GREATER_THAN) return at > from;
    if (character === LESS_THAN || (!isQuoted && (isSpace(character) || character === AT_SIGN))) break;
  }
  return false;
}

/** Whether a legal name has a value of its own, as in `<parameter=city>`, rather than being the `n` of `i<n=5`. */
export function isNameWithValue(nameStart: i32, nameEnd: i32): bool {
  if (peek(nameEnd) !== EQUALS || peek(nameEnd + 1) === EQUALS) return false;
  const isLone = isLoneValue(nameEnd + 1);
  if (!isLone && followsOperand(nameStart - 1)) return false;
  // In running text it may be a placeholder. Where a tag would stand, its end may be missing or out of sight.
  const before = byteBefore(nameStart - 1);
  if (isLone && (isLineEnd(before) || !inMode(Mode.Started))) return true;
  return hasOwnEndTag(nameStart, nameEnd) || (isLone && Upcoming.count === 0 && before === GREATER_THAN);
}
