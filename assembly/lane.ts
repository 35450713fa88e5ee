// The hot loop: plain text, and tags whose names have been seen before. It calls nothing, so its state stays
// in registers, and it leaves at the first thing that is out of the ordinary, having committed none of it.
//
// A `<` cannot occur inside a tag, so the next tag is found from the start of this one, not from its end.
// That keeps the reading of each tag off the loop's critical path, and the processor overlaps several.

import {
  AMPERSAND,
  CARRIAGE_RETURN,
  EQUALS,
  FORBIDDEN,
  GREATER_THAN,
  LESS_THAN,
  LINE_FEED,
  RIGHT_BRACKET,
  SLASH,
  SPACE,
} from './characters';
import { control, hasOption, Scan } from './control';
import { Control, Head, Kind, Option, Word } from './layout';
import { Mark, Marks } from './marks';
import { cachedName, isKeyless, isNameAt, KEY_LENGTH, keylessName, Name, Trait } from './names';
import { isKnownBound } from './namespaces';
import { skipPredefined } from './reference';
import { ROW_SIZE, Rows, setWord, wordsBetween, writeRow } from './rows';
import { findNameEnd } from './search';
import { EARLIER_PAGE, FRAME_SIZE, frameAt, popFrom, pushOnto, Stack } from './stack';
import { byteAt, pairAt, vectorAt } from './window';

const SLASH_GREATER_THAN = SLASH | ((<i32>GREATER_THAN) << 8);
const CRLF = CARRIAGE_RETURN | ((<i32>LINE_FEED) << 8);
const END_TAG_OPENER = LESS_THAN | ((<i32>SLASH) << 8);
// V8 builds a constant vector anew at each use, in three instructions; from memory it takes one.
const ALL_GREATER_THAN = memory.data<u32>([0x3e3e3e3e, 0x3e3e3e3e, 0x3e3e3e3e, 0x3e3e3e3e], 16);
const ALL_SLASH = memory.data<u32>([0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f], 16);
const ALL_EXCLAMATION = memory.data<u32>([0x21212121, 0x21212121, 0x21212121, 0x21212121], 16);
/** More than can fit the marks. */
const MOST_ATTRIBUTES = 0x10000;
/** In place of an offset: the lane does not read this. */
const LEAVE = 0;

/** The run of text that is being read. */
export class Text {
  static start: i32 = 0;
  /** Its flags, but for Head.TextSolid where the marks show that. */
  static flags: i32 = 0;
}

export class Lane {
  /** The traits that matter to this document. */
  static traits: i32 = 0;
  /** The frames up to here are not the lane's to close: the root's, and those outside the current entity. */
  static floor: usize = 0;
  /** The most bytes of attribute rows that one tag may have here. */
  static attributeRoom: usize = 0;

  /** Head.TextSolid if there is more than white space in [start, end). */
  @inline static solidFlag(start: i32, end: i32): i32 {
    return select(Head.TextSolid, 0, Mark.next(Marks.Solid, start) < end);
  }

  /** Whether the end tag at `start` is exactly `</name>`. A name without a key never matches. */
  @inline static isEndTagOf(name: Name, start: i32): bool {
    let same = i8x16.bitmask(i8x16.eq(vectorAt(start + 2), name.keyLow));
    if (same === 0xffff) same |= i8x16.bitmask(i8x16.eq(vectorAt(start + 18), name.keyHigh)) << 16;
    const length = name.length;
    return ((ctz(~same) ^ length) | (byteAt(start + 2 + length) ^ GREATER_THAN)) === 0;
  }

  /** The length of an element's name, if it is a plain one. Anything else misses the cache. */
  @inline static nameLength(start: i32): i32 {
    const ends = Lane.endingName(vectorAt(start));
    return ends !== 0 ? ctz(ends) : 16 + ctz(Lane.endingName(vectorAt(start + 16)) | (1 << 16));
  }

  @inline static endingName(characters: v128): i32 {
    const closing = v128.or(
      i8x16.eq(characters, v128.load(ALL_GREATER_THAN)),
      i8x16.eq(characters, v128.load(ALL_SLASH)),
    );
    return i8x16.bitmask(v128.or(closing, i8x16.gt_s(v128.load(ALL_EXCLAMATION), characters)));
  }

  /** Whether a name needs no more thought about namespaces. */
  @inline static isPlainlyBound(name: Name): bool {
    if (name.traits !== Trait.Prefixed) return false;
    const prefix = name.prefix;
    return inline.always(isKnownBound(prefix));
  }

  /** Writes the attribute at `start` to `row`, and returns its end. `bound` is the next stop. */
  @inline static readAttribute(start: i32, bound: i32, row: usize): i32 {
    const length = <i32>ctz(Mark.from(Marks.Quotes, start)) - 1;
    if (<u32>length >= <u32>KEY_LENGTH) return LEAVE;
    const quote = byteAt(start + length + 1);
    let name = inline.always(cachedName(start, length));
    if (name === null) name = inline.always(keylessName(start, start + length));
    if (name === null) return LEAVE;
    if (byteAt(start + length) !== EQUALS) return LEAVE;
    if (quote < SPACE) return LEAVE;
    const clock = Scan.clock;
    if (name.seenAt === clock) return LEAVE;
    name.seenAt = clock;
    if ((name.traits & Lane.traits) !== 0) {
      if (!Lane.isPlainlyBound(name)) return LEAVE;
      if (name.local.seenAsLocalAt === clock) return LEAVE;
      name.local.seenAsLocalAt = clock;
    }
    const valueStart = start + length + 2;
    let head = Kind.Attribute | name.head;
    let end = Mark.next(Marks.Quotes, valueStart);
    while (byteAt(end) !== quote) {
      if (end >= bound) return LEAVE;
      if (byteAt(end) < SPACE) {
        head |= Head.Encoded;
        Scan.escapes++;
      }
      end = Mark.next(Marks.Quotes, end + 1);
    }
    if (end >= bound) return LEAVE;
    writeRow(row, head, start, valueStart, end);
    return end + 1;
  }
}

/** Call it once the stack and the options are set for the page. */
export function beginPageInLane(): void {
  Lane.traits = hasOption(Option.Namespaces) ? -1 : 0;
  Lane.floor = max(Stack.floor, Stack.bottom + FRAME_SIZE);
  Lane.attributeRoom = <usize>min(control(Control.AttributeLimit), MOST_ATTRIBUTES) * ROW_SIZE;
}

/** Reads on from `from`, which is in the current `Text`. Returns the first stop that it leaves to its caller. */
export function scanLane(from: i32): i32 {
  let row = Rows.next;
  let top = Stack.top;
  let textStart = Text.start;
  let textFlags = Text.flags;
  let stop = Mark.next(Marks.Stops, from);
  while (stop < Scan.fence) {
    const character = byteAt(stop);
    if (character !== LESS_THAN) {
      let end = stop + 1;
      if (character === AMPERSAND) end = inline.always(skipPredefined(stop));
      else if (character === RIGHT_BRACKET) {
        if (byteAt(end) === RIGHT_BRACKET || byteAt(end) === FORBIDDEN) break;
      } else if (character !== CARRIAGE_RETURN) break;
      if (end === stop) break;
      // In an entity's text, a carriage return came from a reference and stays.
      if (stop === textStart && pairAt(stop) === CRLF && !hasOption(Option.InEntity))
        textFlags = Head.TextEncoded | Head.TextAfterReturn;
      else if (character !== RIGHT_BRACKET) {
        textFlags = (textFlags | Head.TextEncoded) & ~Head.TextAfterReturn;
        Scan.escapes++;
      }
      stop = Mark.next(Marks.Stops, end);
      continue;
    }

    const nextStop = Mark.next(Marks.Stops, stop + 1);
    const flags = textFlags | Lane.solidFlag(textStart, stop);
    let end: i32;
    if (pairAt(stop) === END_TAG_OPENER) {
      const frame = frameAt(top);
      const name = frame.name;
      const startRow = frame.row;
      if (top <= Lane.floor) break;
      if (startRow === EARLIER_PAGE) break;
      end = stop + name.length + 3;
      if (end > nextStop) break;
      if (!Lane.isEndTagOf(name, stop)) {
        if (!inline.always(isKeyless(name)) || byteAt(end - 1) !== GREATER_THAN) break;
        if (!inline.always(isNameAt(name, stop + 2, end - 1))) break;
      }
      setWord(startRow, Word.Link, wordsBetween(startRow, row));
      writeRow(row, Kind.EndTag | flags, stop, end, 0);
      row += ROW_SIZE;
      top = inline.always(popFrom(top));
    } else {
      let length = Lane.nameLength(stop + 1);
      let name = inline.always(cachedName(stop + 1, length));
      if (name === null) {
        end = inline.always(findNameEnd(stop + 1));
        length = end - stop - 1;
        if (length === 0 || end >= nextStop) break;
        name = inline.always(keylessName(stop + 1, end));
        if (name === null) break;
      }
      if (top >= Stack.ceiling) break;
      if ((name.traits & Lane.traits) !== 0) {
        if (!Lane.isPlainlyBound(name)) break;
      }
      const head = Kind.StartTag | name.head | flags;
      let last = row;
      end = stop + 1 + length;
      if (byteAt(end) <= SPACE) {
        Scan.clock++;
        do {
          end = Mark.next(Marks.Solid, end);
          if (byteAt(end) === GREATER_THAN || byteAt(end) === SLASH) break;
          last += ROW_SIZE;
          end = last - row > Lane.attributeRoom ? LEAVE : Lane.readAttribute(end, nextStop, last);
        } while (end !== LEAVE && byteAt(end) <= SPACE);
        if (end === LEAVE) break;
      }
      if (byteAt(end) === GREATER_THAN) {
        if (++end > nextStop) break;
        writeRow(row, head, stop, end, 0);
        top = inline.always(pushOnto(top, name, row));
      } else {
        if (pairAt(end) !== SLASH_GREATER_THAN) break;
        end += 2;
        if (end > nextStop) break;
        writeRow(row, head | Head.Empty, stop, end, wordsBetween(row, last));
      }
      Stack.newestRow = row;
      row = last + ROW_SIZE;
    }
    textStart = end;
    textFlags = 0;
    stop = nextStop;
  }
  Rows.next = row;
  Stack.top = top;
  Text.start = textStart;
  Text.flags = textFlags & ~Head.TextAfterReturn;
  return stop;
}
