// Three bitmaps over the window, a bit for each character. Finding the next mark takes a load, a shift and a
// count, where a vector search would take three times as long to give its answer.

import {
  AMPERSAND,
  APOSTROPHE,
  CARRIAGE_RETURN,
  LESS_THAN,
  LINE_FEED,
  QUOTE,
  RIGHT_BRACKET,
  SPACE,
  TAB,
} from './characters';
import { Memory, Reach } from './layout';
import { Lanes } from './search';
import { vectorAt } from './window';

const MAP_SIZE = (Reach.Marked >> 3) + Memory.Padding;

export const enum Marks {
  /** What interrupts text: `< & ]`, carriage returns and forbidden characters. */
  Stops = Memory.Marks,
  /** What else interrupts an attribute's value: quotes, tabs and line feeds. */
  Quotes = Memory.Marks + MAP_SIZE,
  /** Everything but white space. */
  Solid = Memory.Marks + 2 * MAP_SIZE,
}

export class Mark {
  /** The marks from an offset on, that offset's in the lowest bit. At least 57 of them are real. */
  @inline static from(map: Marks, at: i32): u64 {
    return load<u64>(<usize>(at >>> 3) + map) >> (at & 7);
  }

  /** The first mark at or after an offset. Past what is marked, every offset counts as one. */
  @inline static next(map: Marks, from: i32): i32 {
    let at = from;
    let marks = Mark.from(map, at);
    // Not a `while`: an engine checks for interrupts at the head of a loop, and most calls need none.
    if (marks === 0) {
      at &= ~7;
      do marks = load<u64>(<usize>((at += 64) >>> 3) + map);
      while (marks === 0);
    }
    return at + <i32>ctz(marks);
  }
}

function markBeyond(map: Marks, end: i32): void {
  v128.store(<usize>(end >>> 3) + map, i8x16.splat(-1));
}

/** Marks the window, as far as a page and its last ordinary token can reach. */
export function markWindow(length: i32): void {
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
    -1,
    -1,
  );
  const quoteSet = i8x16(-1, -1, QUOTE, -1, -1, -1, -1, APOSTROPHE, -1, TAB, LINE_FEED, -1, -1, -1, -1, -1);
  // The padding is marked too: its first character stops any text.
  const end = min((length + 32) & ~31, Reach.Marked);
  for (let at = 0; at < end; at += 32) {
    const low = vectorAt(at);
    const high = vectorAt(at + 16);
    const bracket = i8x16.splat(RIGHT_BRACKET);
    const lowStops = v128.or(Lanes.inSet(low, stopSet), i8x16.eq(low, bracket));
    const highStops = v128.or(Lanes.inSet(high, stopSet), i8x16.eq(high, bracket));
    const byte = <usize>(at >>> 3);
    store<u32>(byte, Lanes.bits(lowStops, highStops), Marks.Stops);
    store<u32>(byte, Lanes.bits(Lanes.inSet(low, quoteSet), Lanes.inSet(high, quoteSet)), Marks.Quotes);
    const space = i8x16.splat(SPACE);
    store<u32>(byte, Lanes.bits(i8x16.gt_s(low, space), i8x16.gt_s(high, space)), Marks.Solid);
  }
  markBeyond(Marks.Stops, end);
  markBeyond(Marks.Quotes, end);
  markBeyond(Marks.Solid, end);
}
