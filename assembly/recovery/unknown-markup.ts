// `<!` that begins no comment, CDATA section or DOCTYPE.

import { isSpace, LEFT_BRACKET } from '../characters';
import { NOT_MARKUP } from '../control';
import { Kind, Note, Reach } from '../layout';
import { addRow, note } from '../rows';
import { find, NOT_FOUND } from '../search';
import { atEnd, peek, startsWithAnyCase } from '../window';
import { cutOff } from './truncation';

/** Longer than any keyword that the end of the input could cut short. */
const LONGEST_OPENER = 9;

/** Skips through the next `>`. If another `<` comes first, this one is text. */
export function skipUnknownMarkup(start: i32): i32 {
  if (isSpace(peek(start + 2))) return NOT_MARKUP;
  // A botched CDATA opener is kept as text, since skipping it would lose what it holds.
  if (
    startsWithAnyCase(start + 2 + <i32>(peek(start + 2) === LEFT_BRACKET), 'cdata') &&
    !atEnd(start + LONGEST_OPENER - 1)
  )
    return NOT_MARKUP;
  const horizon = start + Reach.LookAhead;
  const next = find('<', start + 2, horizon);
  const close = find('>', start + 2, next === NOT_FOUND ? horizon : next);
  if (close === NOT_FOUND)
    return next === NOT_FOUND && atEnd(start + LONGEST_OPENER) ? cutOff(start) : NOT_MARKUP;
  note(Note.UnknownMarkup, start, close + 1);
  return addRow(Kind.Skipped, start, close + 1);
}
