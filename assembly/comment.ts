// Comments.

import { GREATER_THAN } from './characters';
import { Kind } from './layout';
import { checkLiteral } from './literal';
import { mendComment } from './recovery/comment';
import { addRow } from './rows';
import { find, NOT_FOUND, UNBOUNDED } from './search';
import { peek } from './window';

export const COMMENT_OPENER_LENGTH = 4;

export function addComment(start: i32, contentEnd: i32, end: i32): i32 {
  return addRow(
    Kind.Comment | checkLiteral(start + COMMENT_OPENER_LENGTH, contentEnd),
    start,
    end,
    contentEnd,
  );
}

/** Reads the comment at `start`, and returns its end. */
export function readComment(start: i32): i32 {
  const hyphens = find('--', start + COMMENT_OPENER_LENGTH, UNBOUNDED);
  const isClosed = hyphens !== NOT_FOUND && peek(hyphens + 2) === GREATER_THAN;
  return isClosed ? addComment(start, hyphens, hyphens + 3) : mendComment(start);
}
