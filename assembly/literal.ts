// The content of comments, instructions, CDATA sections and the DOCTYPE, where references mean nothing.

import { FORBIDDEN } from './characters';
import { Head, Note } from './layout';
import { note } from './rows';
import { findIrregular } from './search';
import { byteAt } from './window';

/** Notes each forbidden character in [start, end). Returns Head.Encoded if the text needs decoding, else 0. */
export function checkLiteral(start: i32, end: i32): i32 {
  let flags = 0;
  for (let at = findIrregular(start, end); at < end; at = findIrregular(at + 1, end)) {
    flags = Head.Encoded;
    if (byteAt(at) === FORBIDDEN) note(Note.IllegalCharacter, at, at + 1);
  }
  return flags;
}
