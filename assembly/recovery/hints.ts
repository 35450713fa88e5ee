// Acts on what hindsight has learnt from an earlier scan of the same input.

import { CDATA_OPENER, CDATA_OPENER_LENGTH } from '../cdata';
import { SLASH } from '../characters';
import { control, NOT_MARKUP, Scan, STOP, updateFence } from '../control';
import { takeHint } from '../host';
import { Control, Head, Hint, Note } from '../layout';
import { note, rollBack, Rows } from '../rows';
import { find, NOT_FOUND, UNBOUNDED } from '../search';
import { anyOpen, closeInnermost, innermost } from '../stack';
import { peek, startsWith } from '../window';
import { readUnclosedCdata } from './cdata';
import { closeUnclosed, mendEndTag } from './end-tag';

function endWithStartTag(start: i32): i32 {
  const close = find('>', start, UNBOUNDED);
  if (close === NOT_FOUND) return NOT_MARKUP;
  note(Note.EndTagWithoutSlash, start, close + 1, innermost().name.head);
  return closeInnermost(Head.Misnamed, start, close + 1);
}

function apply(hint: Hint, at: i32): i32 {
  if (!anyOpen()) return NOT_MARKUP;
  if (hint === Hint.InferEnd) {
    closeUnclosed(at, at);
    return at;
  }
  if (hint === Hint.UnclosedCdata) {
    return startsWith(at, CDATA_OPENER) ? readUnclosedCdata(at, at + CDATA_OPENER_LENGTH) : NOT_MARKUP;
  }
  if (peek(at + 1) === SLASH) return mendEndTag(at, hint);
  return hint === Hint.EndsInnermost && !Scan.starved ? endWithStartTag(at) : NOT_MARKUP;
}

/**
 * Uses up the current hint, which lies at or before `stop`. Returns where to go on if it wrote a row, or STOP.
 * A hint inside a token is dropped: with the earlier hints, that part of the input now reads differently.
 */
export function followHint(textStart: i32, stop: i32): i32 {
  const at = control(Control.HintAt);
  const hint: Hint = control(Control.HintKind);
  const applies = hint === Hint.InferEnd ? at >= textStart : at === stop;
  const end = applies ? apply(hint, at) : NOT_MARKUP;
  if (Scan.starved) {
    rollBack(Rows.next, stop);
    return STOP;
  }
  takeHint();
  updateFence();
  return end;
}
