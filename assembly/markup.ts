// Chooses the reader for whatever begins with `<`.

import { CDATA_OPENER, CDATA_OPENER_LENGTH, readCdata } from './cdata';
import { BACKSLASH, EXCLAMATION, isSpace, QUESTION, SLASH } from './characters';
import { readComment } from './comment';
import { NOT_MARKUP, Scan, STOP } from './control';
import { readDoctype } from './doctype';
import { readEndTag } from './end-tag';
import { readInstruction } from './instruction';
import { Note } from './layout';
import { mendEndTagOpener } from './recovery/end-tag';
import { mendStartTag } from './recovery/start-tag';
import { skipUnknownMarkup } from './recovery/unknown-markup';
import { note, rollBack, Rows } from './rows';
import { readStartTag } from './start-tag';
import { peek, startsWith, startsWithAnyCase } from './window';

function readExclamation(start: i32): i32 {
  if (startsWith(start, '<!--')) return readComment(start);
  if (!startsWith(start, CDATA_OPENER) && !startsWithAnyCase(start, '<![cdata[')) {
    return startsWithAnyCase(start, '<!doctype') ? readDoctype(start) : skipUnknownMarkup(start);
  }
  if (!startsWith(start, CDATA_OPENER)) note(Note.KeywordCase, start, start + CDATA_OPENER_LENGTH);
  return readCdata(start, start + CDATA_OPENER_LENGTH);
}

/** Keeps a token's rows and notes only if it was read for certain. */
function settle(row: usize, start: i32, end: i32): i32 {
  const result = Scan.starved ? STOP : end;
  if (result <= NOT_MARKUP) rollBack(row, start);
  return result;
}

/** Reads the markup at `start`. Returns its end; or STOP or NOT_MARKUP, having written nothing. */
export function readMarkup(start: i32): i32 {
  const row = Rows.next;
  const second = peek(start + 1);
  if (second === SLASH) return settle(row, start, readEndTag(start));
  if (second === EXCLAMATION) return settle(row, start, readExclamation(start));
  if (second === QUESTION) return settle(row, start, readInstruction(start));
  const isOdd = isSpace(second) || second === BACKSLASH;
  const end = settle(row, start, isOdd ? mendEndTagOpener(start) : readStartTag(start));
  return end === NOT_MARKUP ? settle(row, start, mendStartTag(start)) : end;
}
