// The hot loop: text and tags inside an element.

import {
  AMPERSAND,
  CARRIAGE_RETURN,
  EXCLAMATION,
  FORBIDDEN,
  GREATER_THAN,
  LESS_THAN,
  QUESTION,
  RIGHT_BRACKET,
  SLASH,
  SPACE,
} from './characters';
import { control, hasOption, NOT_MARKUP, Scan, STOP } from './control';
import { isPlainEndTag } from './end-tag';
import { stopsAtEntity } from './host';
import { Control, Head, Kind, Note, Option, Status } from './layout';
import { readMarkup, settleStartTag } from './markup';
import { endPage, endPageInText } from './page';
import { followHint } from './recovery/hints';
import { isCutReference, cutOff } from './recovery/truncation';
import { readReference, skipEntityReference, skipPredefined } from './reference';
import { addFlags, addRow, note, Rows } from './rows';
import { Lanes } from './search';
import { closeInnermost, innermost, Stack } from './stack';
import { readStartTag } from './start-tag';
import { byteAt, byteBefore, vectorAt } from './window';

/** Returns the end of the reference, or STOP. It writes a row only for one that ends the page or is cut off. */
function readReferenceInText(start: i32): i32 {
  if (hasOption(Option.AskAboutEntities)) {
    const end = skipEntityReference(start);
    if (end > start && stopsAtEntity(start, end)) {
      Scan.status = Status.AtReference;
      return addRow(Kind.Reference, start, end);
    }
  }
  const end = isCutReference(start) ? cutOff(start) : readReference(start, Note.EntityInText);
  return Scan.starved ? STOP : end;
}

/** Checks a `>`, a carriage return or a forbidden character in text. Returns the text's new flags. */
function readIrregularCharacter(at: i32): i32 {
  const character = byteAt(at);
  if (character === CARRIAGE_RETURN) return Head.TextEncoded;
  if (character === FORBIDDEN) {
    note(Note.IllegalCharacter, at, at + 1);
    return Head.TextEncoded | Head.TextSolid;
  }
  if (byteBefore(at, 1) === RIGHT_BRACKET && byteBefore(at, 2) === RIGHT_BRACKET) {
    note(Note.CdataEndInText, at, at + 1);
  }
  return Head.TextSolid;
}

/** Scans from `from` until the root element ends, and returns that offset, or until the page does (STOP). */
export function scanContent(from: i32): i32 {
  let at = from;
  let textStart = from;
  let textFlags = 0;
  while (true) {
    const stopSet = i8x16(
      0,
      -1,
      -1,
      -1,
      -1,
      -1,
      AMPERSAND,
      -1,
      -1,
      -1,
      -1,
      -1,
      LESS_THAN,
      CARRIAGE_RETURN,
      GREATER_THAN,
      -1,
    );
    const characters = vectorAt(at);
    const stops = Lanes.inSet(characters, stopSet);
    const beforeStop = (stops - 1) & ~stops;
    const solid = i8x16.bitmask(i8x16.gt_s(characters, i8x16.splat(SPACE))) & beforeStop;
    textFlags |= select(Head.TextSolid, 0, solid !== 0);
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);

    const row = Rows.next;
    const character = byteAt(at);
    let end: i32;
    if (at >= Scan.fence) {
      if (control(Control.HintAt) > at) return endPageInText(textStart, at, textFlags);
      end = followHint(textStart, at);
      if (end !== STOP && Rows.next === row) continue;
    } else if (character === LESS_THAN) {
      const second = byteAt(at + 1);
      if (second === SLASH) {
        const name = innermost().name;
        if (Stack.top > Stack.floor && inline.always(isPlainEndTag(at, name))) {
          end = at + name.length + 3;
          inline.always(closeInnermost(0, at, end));
        } else end = readMarkup(at);
      } else if (second === EXCLAMATION || second === QUESTION) end = readMarkup(at);
      else {
        end = inline.always(readStartTag(at));
        if (end <= NOT_MARKUP) end = settleStartTag(row, at, end);
      }
      if (end === NOT_MARKUP) {
        note(Note.BareLessThan, at, ++at);
        textFlags |= Head.TextSolid;
        continue;
      }
    } else if (character === AMPERSAND) {
      end = inline.always(skipPredefined(at));
      if (end === at) end = readReferenceInText(at);
      if (end !== STOP && Rows.next === row) {
        textFlags |= Head.TextSolid | Head.TextEncoded;
        at = end;
        continue;
      }
    } else {
      textFlags |= readIrregularCharacter(at++);
      continue;
    }

    if (end === STOP) return endPageInText(textStart, at, textFlags);
    addFlags(row, textFlags);
    if (Scan.status !== Status.Paused) return endPage(end, 0);
    if (Stack.top === Stack.bottom) return end;
    textStart = at = end;
    textFlags = 0;
  }
}
