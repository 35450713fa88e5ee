// A CDATA section that hindsight knows to lack its `]]>`.

import { CDATA_OPENER } from '../cdata';
import { GREATER_THAN, isSpace, RIGHT_BRACKET, SLASH } from '../characters';
import { NOT_MARKUP, Scan } from '../control';
import { Kind, Note } from '../layout';
import { checkLiteral } from '../literal';
import { isNameAt } from '../names';
import { addRow, note } from '../rows';
import { find, NOT_FOUND, UNBOUNDED } from '../search';
import { innermost } from '../stack';
import { byteAt, peek, skipName, startsWith } from '../window';

/** The end tag of the element that holds the section, or the next section, whichever is first. */
function findBoundary(from: i32): i32 {
  let at = find('<', from, UNBOUNDED);
  for (; at !== NOT_FOUND && !startsWith(at, CDATA_OPENER); at = find('<', at + 1, UNBOUNDED)) {
    if (peek(at + 1) === SLASH && isNameAt(innermost().name, at + 2, skipName(at + 2))) break;
  }
  return at;
}

/** Leaves out a botched terminator: `]]`, `]>` or `]] >`. */
function trimTerminator(start: i32, end: i32): i32 {
  let at = end;
  while (at > start && isSpace(byteAt(at - 1))) at--;
  const hasAngle = at > start && byteAt(at - 1) === GREATER_THAN;
  if (hasAngle) at--;
  while (at > start && isSpace(byteAt(at - 1))) at--;
  let brackets = 0;
  while (brackets < 2 && at - brackets > start && byteAt(at - brackets - 1) === RIGHT_BRACKET) brackets++;
  return brackets + <i32>hasAngle >= 2 ? at - brackets : end;
}

/** Returns the section's end, or NOT_MARKUP if it runs to the end of the input after all. */
export function readUnclosedCdata(start: i32, contentStart: i32): i32 {
  const end = findBoundary(contentStart);
  if (end === NOT_FOUND || Scan.starved) return NOT_MARKUP;
  const contentEnd = trimTerminator(contentStart, end);
  note(Note.UnclosedCdata, start, contentStart);
  return addRow(Kind.Cdata | checkLiteral(contentStart, contentEnd), start, end, contentEnd);
}
