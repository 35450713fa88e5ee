// Start tags that XML's grammar refuses. The first question is whether the `<` begins a tag at all.

import { addAttribute, readValueStop } from '../attribute';
import {
  AMPERSAND,
  EQUALS,
  GREATER_THAN,
  isDigit,
  isLetter,
  isLineEnd,
  isNameStartUnit,
  isQuote,
  isSpace,
  LESS_THAN,
  SLASH,
  SPACE,
} from '../characters';
import { NOT_MARKUP, Scan, STOP, stopWith } from '../control';
import { outOfRoom } from '../host';
import { Head, Note, Reach, Status } from '../layout';
import { intern } from '../names';
import { note, rollBack, ROW_SIZE, Rows } from '../rows';
import { openElement, passesAttributeLimit } from '../start-tag';
import {
  atEnd,
  byteAt,
  endsLooseName,
  peek,
  skipLooseName,
  skipName,
  skipSpace,
  startsWith,
  unitAt,
} from '../window';
import { endTagFollows } from './look-ahead';
import { NO_FAULT, readValue, Value } from './quotes';
import { isAnyQuote, isAssignment, isTypographicSpace } from './tag-evidence';
import { endOfRunOnName, followsOperand, isNameWithValue, isSpacedName, isUsedAsName } from './tag-name';
import { cutOff } from './truncation';

/** The tag being mended. */
class Tag {
  static nameStart: i32 = 0;
  static nameEnd: i32 = 0;
  /** The end of the last part that text would not have: the name, or an attribute with a value. */
  static solidEnd: i32 = 0;
  /** The row after that part's. */
  static solidRow: usize = 0;
  static hasQuotedValue: bool = false;
  static hasJunk: bool = false;
  /** A bare number is kept, as in `<step 1>`, but suggests a comparison as much as junk does. */
  static hasNumber: bool = false;
  static traits: i32 = 0;
}

/** Notes the faults inside a value. Returns Head.Encoded if it needs decoding, else 0. */
function checkValue(start: i32, end: i32): i32 {
  let flags = 0;
  let hasLessThan = false;
  for (let at = start; at < end;) {
    const character = byteAt(at);
    if (character === AMPERSAND || character < SPACE) {
      flags = Head.Encoded;
      at = readValueStop(at);
      continue;
    }
    if (character === LESS_THAN && !hasLessThan) {
      hasLessThan = true;
      note(Note.LessThanInAttribute, at, at + 1);
    }
    at++;
  }
  return flags;
}

function add(nameStart: i32, nameEnd: i32, valueStart: i32, valueEnd: i32): void {
  const name = intern(nameStart, nameEnd);
  if (Rows.next >= Rows.limit) outOfRoom();
  addAttribute(name, checkValue(valueStart, valueEnd), nameStart, valueStart, valueEnd);
  Tag.traits |= name.traits;
}

function skipAttributeName(from: i32): i32 {
  let at = from;
  while (!endsLooseName(peek(at)) && byteAt(at) !== EQUALS) at++;
  return at;
}

/** The end of junk that begins no name: up to where one might begin, so that no run of it is read twice. */
function skipPunctuation(start: i32, looseEnd: i32): i32 {
  let at = start + 1;
  while (at < looseEnd && !isNameStartUnit(unitAt(at))) at++;
  return at;
}

/** Reads an attribute that has a value at `valueAt`. Returns its end, which is the window's if it is cut off. */
function readValued(nameStart: i32, nameEnd: i32, valueAt: i32): i32 {
  if (!readValue(valueAt, nameStart, Tag.nameStart, Tag.nameEnd)) {
    if (Value.isQuoted) Tag.hasQuotedValue = true;
    return Scan.length;
  }
  if (skipName(nameStart) < nameEnd) note(Note.IllegalName, nameStart, nameEnd);
  if (Value.fault !== NO_FAULT) note(Value.fault, nameStart, Value.next, intern(nameStart, nameEnd).head);
  add(nameStart, nameEnd, Value.start, Value.end);
  if (Value.isQuoted) Tag.hasQuotedValue = true;
  Tag.solidEnd = Value.next;
  Tag.solidRow = Rows.next;
  return Value.next;
}

/** Reads the attribute or the junk at `start`, and returns its end. */
function readPart(start: i32): i32 {
  const legalEnd = skipName(start);
  const looseEnd = skipAttributeName(start);
  const equals = skipSpace(looseEnd);
  const hasEquals = looseEnd > start && peek(equals) === EQUALS;
  const valueAt = hasEquals ? skipSpace(equals + 1) : equals;
  const isWordlike = legalEnd > start || isDigit(byteAt(start)) || isLetter(peek(start + 1));
  const isName =
    legalEnd === looseEnd
      ? legalEnd > start
      : hasEquals && isWordlike && isAnyQuote(valueAt) && !followsValue(start);
  if (isBareNumber(start, looseEnd) && !hasEquals) Tag.hasNumber = true;
  else if (!isName) {
    const end = legalEnd > start ? max(looseEnd, legalEnd) : skipPunctuation(start, looseEnd);
    if (!Tag.hasJunk) note(Note.JunkInTag, start, end);
    Tag.hasJunk = true;
    return end;
  }
  if (followsValue(start)) note(Note.MissingAttributeSpace, start, looseEnd, intern(start, looseEnd).head);
  const next = peek(valueAt);
  if (hasEquals && next === EQUALS && isQuote(peek(valueAt + 1))) {
    note(Note.JunkInTag, valueAt, valueAt + 1);
    return readValued(start, looseEnd, valueAt + 1);
  }
  if (hasEquals && next !== GREATER_THAN && !(valueAt > equals + 1 && isAssignment(valueAt))) {
    return readValued(start, looseEnd, valueAt);
  }
  if (!hasEquals && isQuote(next) && Tag.solidRow === Rows.next && isQuotedWhole(valueAt)) {
    note(Note.MissingEquals, start, valueAt, intern(start, looseEnd).head);
    return readValued(start, looseEnd, valueAt);
  }
  const end = hasEquals ? equals + 1 : looseEnd;
  note(Note.MissingAttributeValue, start, end, intern(start, looseEnd).head);
  add(start, looseEnd, end, end);
  return end;
}

function isBareNumber(start: i32, end: i32): bool {
  return isDigit(byteAt(start)) && isSpace(byteAt(start - 1)) && isDigit(byteAt(end - 1));
}

function followsValue(at: i32): bool {
  return at === Tag.solidEnd;
}

/** Whether the quote at `at` is matched before any angle bracket. */
function isQuotedWhole(at: i32): bool {
  for (let next = at + 1; next < at + Reach.LookAhead && !atEnd(next); next++) {
    if (byteAt(next) === byteAt(at)) return true;
    if (byteAt(next) === LESS_THAN || byteAt(next) === GREATER_THAN) break;
  }
  return false;
}

/** Reads attributes up to a `>`, a `/>`, a `<`, or too much that looks like prose. Returns that offset. */
function readParts(row: usize, from: i32): i32 {
  let at = skipSpace(from);
  for (; !atEnd(at) && at - Tag.solidEnd < Reach.LookAhead; at = skipSpace(readPart(at))) {
    const character = byteAt(at);
    if (character === GREATER_THAN || character === LESS_THAN) break;
    if (character === SLASH && (isAngleBracket(peek(skipSpace(at + 1))) || atEnd(at + 1))) break;
    if (Scan.starved || (Tag.solidRow === Rows.next && passesAttributeLimit(row))) break;
  }
  return at;
}

function isAngleBracket(character: i32): bool {
  return character === GREATER_THAN || character === LESS_THAN;
}

/** Whether a quoted value is no proof of a tag, since it comes only later in the likes of `i<n && s="x"`. */
function isComparison(start: i32, stop: i32, isFinished: bool): bool {
  const next = peek(skipSpace(skipName(skipSpace(Tag.nameEnd))));
  if (next === EQUALS || isQuote(next)) return false;
  const isTidy = !Tag.hasJunk && stop === skipSpace(Tag.solidEnd);
  return followsOperand(start) ? !(isTidy && isFinished) : !(isTidy || isFinished);
}

function hasLineEnd(from: i32, end: i32): bool {
  for (let at = from; at < end; at++) if (isLineEnd(byteAt(at))) return true;
  return false;
}

/** Whether a tag with no quoted value to prove it, whose parts stop at `stop` without a `>`, is a tag all the same. */
function isUnfinishedTag(start: i32, stop: i32, isCut: bool): bool {
  // Cut off after one word at most, it is a tag; a longer run of words is prose.
  if (isCut) return !Tag.hasJunk && !Tag.hasNumber && Rows.next <= Tag.solidRow + ROW_SIZE;
  if (endTagFollows(Tag.nameStart, Tag.nameEnd, stop)) return true;
  if (followsOperand(start) || stop !== skipSpace(Tag.nameEnd)) return false;
  return hasLineEnd(Tag.nameEnd, stop) || byteAt(stop) === SLASH || peek(stop + 1) !== SLASH;
}

/** Whether something with no such proof that does end in `>` is a tag, rather than `a<b && c>d`. */
function isFinishedTag(start: i32, end: i32, empty: bool): bool {
  if (empty || (!Tag.hasJunk && !Tag.hasNumber && !followsOperand(start))) return true;
  return endTagFollows(Tag.nameStart, Tag.nameEnd, end);
}

function openRunOnTag(start: i32, end: i32): i32 {
  if (Scan.starved) return STOP;
  const row = Rows.next;
  const name = intern(Tag.nameStart, end);
  note(Note.UnfinishedStartTag, start, end, name.head);
  Rows.next = row + ROW_SIZE;
  Scan.clock++;
  return openElement(row, name, 0, start, end, false);
}

/** Reads the `<` at `start` by every rule of recovery. Returns the tag's end, STOP or NOT_MARKUP. */
export function mendStartTag(start: i32): i32 {
  const nameStart = (Tag.nameStart = skipSpace(start + 1));
  const legalEnd = skipName(nameStart);
  const hasName = legalEnd > nameStart;
  if (nameStart > start + 1) {
    if (!hasName || !isSpacedName(nameStart, legalEnd)) return NOT_MARKUP;
    note(Note.SpaceBeforeName, start + 1, nameStart);
  }
  const hasValue = hasName && isNameWithValue(nameStart, legalEnd);
  const isSetOff = hasValue || (hasName && (isTypographicSpace(legalEnd) || startsWith(legalEnd, '\\/>')));
  const nameEnd = (Tag.nameEnd = isSetOff ? legalEnd : skipLooseName(nameStart));
  const runOnEnd = nameEnd > nameStart + 1 ? endOfRunOnName(nameStart, nameEnd) : nameEnd;
  if (runOnEnd < nameEnd) return openRunOnTag(start, runOnEnd);
  const isLegal = legalEnd === nameEnd;
  if (atEnd(nameEnd)) return isLegal ? cutOff(start) : NOT_MARKUP;
  if (nameEnd === nameStart || (!isLegal && !isUsedAsName(nameStart, nameEnd))) return NOT_MARKUP;
  if (!isLegal) note(Note.IllegalName, nameStart, nameEnd);

  const row = Rows.next;
  Rows.next = Tag.solidRow = row + ROW_SIZE;
  Tag.solidEnd = nameEnd;
  Tag.hasQuotedValue = Tag.hasJunk = Tag.hasNumber = false;
  Tag.traits = 0;
  Scan.clock++;
  if (hasValue) note(Note.MissingAttributeName, nameEnd, nameEnd + 1, intern(nameStart, nameEnd).head);
  return finishTag(
    row,
    start,
    readParts(row, hasValue ? readValued(nameStart, nameEnd, nameEnd + 1) : nameEnd),
  );
}

/** Where a tag without its `>` ends. White space goes with it only if it is all that the element could hold. */
function endOfUnfinished(stop: i32): i32 {
  const holdsNothing = stop === skipSpace(Tag.solidEnd) && startsWith(stop, '</');
  return holdsNothing && !endTagFollows(Tag.nameStart, Tag.nameEnd, stop) ? stop : Tag.solidEnd;
}

/** Decides what the tag in `row`, whose parts stop at `stop`, is; and if it is a tag, commits it. */
function finishTag(row: usize, start: i32, stop: i32): i32 {
  if (!Scan.starved && Tag.solidRow === Rows.next && passesAttributeLimit(row))
    return stopWith(Status.TooManyAttributes);
  const isCut = atEnd(stop) || (byteAt(stop) === SLASH && atEnd(stop + 1));
  const empty = !isCut && byteAt(stop) === SLASH && isAngleBracket(peek(skipSpace(stop + 1)));
  const bracket = empty ? skipSpace(stop + 1) : stop;
  const isFinished = peek(bracket) === GREATER_THAN;
  const end = isFinished ? bracket + 1 : empty ? stop + 1 : isCut ? Scan.length : endOfUnfinished(stop);
  const isTag =
    (Tag.hasQuotedValue && !isComparison(start, stop, isFinished)) ||
    (isFinished ? isFinishedTag(start, end, empty) : isUnfinishedTag(start, stop, isCut));
  if (Scan.starved) return STOP;
  if (!isTag) return NOT_MARKUP;

  // Without a `>` to claim them, the words after the last real attribute are text, or were cut short.
  if (!isFinished && !empty) rollBack(Tag.solidRow, Tag.solidEnd);
  if (passesAttributeLimit(row)) return stopWith(Status.TooManyAttributes);
  const name = intern(Tag.nameStart, Tag.nameEnd);
  if (isCut) Scan.cutAt = start;
  else if (!isFinished) note(Note.UnfinishedStartTag, start, end, name.head);
  else if (bracket > stop + 1) note(Note.JunkInTag, stop + 1, bracket);
  return openElement(row, name, Tag.traits, start, end, empty);
}
