// Attribute values and rows.

import { AMPERSAND, APOSTROPHE, FORBIDDEN, LESS_THAN, QUOTE } from './characters';
import { Scan } from './control';
import { Kind, Note } from './layout';
import { Name } from './names';
import { readReference } from './reference';
import { note, ROW_SIZE, Rows, writeRow } from './rows';
import { findInSet, NOT_FOUND } from './search';
import { atEnd, byteAt } from './window';

/** What interrupts a value: `& <`, white space that needs normalising, FORBIDDEN, and the closing quote. */
export function findValueStop(from: i32, quote: i32): i32 {
  const double = i8x16(0, -1, QUOTE, -1, -1, -1, AMPERSAND, -1, -1, 9, 10, -1, LESS_THAN, 13, -1, -1);
  const single = i8x16(0, -1, -1, -1, -1, -1, AMPERSAND, APOSTROPHE, -1, 9, 10, -1, LESS_THAN, 13, -1, -1);
  return findInSet(from, quote === QUOTE ? double : single);
}

/** Checks the character or reference at a value's stop, and returns its end. */
export function readValueStop(at: i32): i32 {
  const character = byteAt(at);
  Scan.escapes++;
  if (character === AMPERSAND) return readReference(at, Note.EntityInAttribute);
  if (character === FORBIDDEN) note(Note.IllegalCharacter, at, at + 1);
  return at + 1;
}

/** Goes on from a value's first stop to its closing quote. A `<` or the window's end gives NOT_FOUND. */
export function finishEncodedValue(firstStop: i32, quote: i32): i32 {
  let at = firstStop;
  while (byteAt(at) !== quote) {
    if (byteAt(at) === LESS_THAN || atEnd(at)) return NOT_FOUND;
    at = findValueStop(readValueStop(at), quote);
  }
  return at;
}

/** Appends an attribute of the current tag. The caller has made sure of the room. */
export function addAttribute(name: Name, flags: i32, nameStart: i32, valueStart: i32, valueEnd: i32): void {
  if (name.seenAt === Scan.clock)
    note(Note.DuplicateAttribute, nameStart, nameStart + name.length, name.head);
  name.seenAt = Scan.clock;
  const row = Rows.next;
  writeRow(row, Kind.Attribute | flags | name.head, nameStart, valueStart, valueEnd);
  Rows.next = row + ROW_SIZE;
}
