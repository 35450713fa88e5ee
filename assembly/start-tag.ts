// Start tags as XML spells them. Anything else is read again by recovery/start-tag.ts.

import { addAttribute, findValueStop, finishEncodedValue } from './attribute';
import { EQUALS, GREATER_THAN, isQuote, isSpace, SLASH } from './characters';
import { control, NOT_MARKUP, Scan, stopWith } from './control';
import { outOfRoom } from './host';
import { Control, Head, Kind, Status, Word } from './layout';
import { legalName, Name } from './names';
import { screenNamespaces } from './namespaces';
import { ROW_SIZE, Rows, setWord, wordsBetween, writeRow } from './rows';
import { findNameEnd, NOT_FOUND } from './search';
import { push, requireDepthLimit, Stack } from './stack';
import { byteAt, skipSpace, startsWith } from './window';

/** Whether the tag in `row` has more attributes than the limit allows. */
export function passesAttributeLimit(row: usize): bool {
  return <i32>((Rows.next - row) / ROW_SIZE) - 1 > control(Control.AttributeLimit);
}

/** Commits the tag whose attributes follow `row`. `traits` are those of its attributes. Returns `end` or STOP. */
export function openElement(row: usize, name: Name, traits: i32, start: i32, end: i32, empty: bool): i32 {
  if (Stack.top >= Stack.ceiling) {
    requireDepthLimit();
    return stopWith(Status.TooDeep);
  }
  writeRow(row, Kind.StartTag | name.head | (empty ? Head.Empty : 0), start, end, 0);
  Stack.newestRow = row;
  if ((traits | name.traits) !== 0) screenNamespaces(row, name, traits);
  if (empty) setWord(row, Word.Link, wordsBetween(row, Rows.next - ROW_SIZE));
  else push(name, row);
  return end;
}

/** The opening quote after an attribute's name, or NOT_FOUND. */
function findOpeningQuote(nameEnd: i32): i32 {
  const equals = skipSpace(nameEnd);
  if (byteAt(equals) !== EQUALS) return NOT_FOUND;
  const quote = skipSpace(equals + 1);
  return isQuote(byteAt(quote)) ? quote : NOT_FOUND;
}

/** Reads the start tag at `start`. Returns its end, STOP, or NOT_MARKUP with rows that the caller takes back. */
export function readStartTag(start: i32): i32 {
  let at = findNameEnd(start + 1);
  const element = legalName(start + 1, at);
  if (element === null) return NOT_MARKUP;
  const row = Rows.next;
  Rows.next = row + ROW_SIZE;
  Scan.clock++;
  let traits = 0;
  while (isSpace(byteAt(at))) {
    const nameStart = (at = skipSpace(at));
    if (byteAt(at) === GREATER_THAN || byteAt(at) === SLASH) break;
    const nameEnd = findNameEnd(nameStart);
    const name = legalName(nameStart, nameEnd);
    if (name === null) return NOT_MARKUP;

    const opening = findOpeningQuote(nameEnd);
    if (opening === NOT_FOUND) return NOT_MARKUP;
    const quote = byteAt(opening);
    const valueStart = opening + 1;
    let valueEnd = findValueStop(valueStart, quote);
    let flags = 0;
    if (byteAt(valueEnd) !== quote) {
      valueEnd = finishEncodedValue(valueEnd, quote);
      if (valueEnd === NOT_FOUND) return NOT_MARKUP;
      flags = Head.Encoded;
    }

    if (Rows.next >= Rows.limit) outOfRoom();
    addAttribute(name, flags, nameStart, valueStart, valueEnd);
    if (passesAttributeLimit(row)) return stopWith(Status.TooManyAttributes);
    traits |= name.traits;
    at = valueEnd + 1;
  }
  const empty = byteAt(at) !== GREATER_THAN;
  if (empty && !startsWith(at, '/>')) return NOT_MARKUP;
  return openElement(row, element, traits, start, at + 1 + <i32>empty, empty);
}
