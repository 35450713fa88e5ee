// Three bitmaps over the window, a bit for each character. Finding the next mark takes a load, a shift and a
// count, where a vector search would take three times as long to give its answer.

import { Memory, Reach } from './layout';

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

/** Has every offset from `end`, a multiple of 8, count as a mark. */
export function markBeyond(end: i32): void {
  const byte = <usize>(end >>> 3);
  const all = i8x16.splat(-1);
  v128.store(byte, all, Marks.Stops);
  v128.store(byte, all, Marks.Quotes);
  v128.store(byte, all, Marks.Solid);
}

/** Gives a character that has been made FORBIDDEN the marks of one. */
export function markForbidden(at: i32): void {
  if (at >= Reach.Marked) return;
  const byte = <usize>(at >>> 3);
  const bit = 1 << (at & 7);
  store<u8>(byte, load<u8>(byte, Marks.Stops) | bit, Marks.Stops);
  store<u8>(byte, load<u8>(byte, Marks.Solid) & ~bit, Marks.Solid);
}
