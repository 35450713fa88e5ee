// A stream drops its text, so its lines are counted as they pass.

import { CARRIAGE_RETURN, LINE_FEED } from './characters';
import { setControl } from './control';
import { Control } from './layout';
import { Lanes } from './search';
import { vectorAt } from './window';

class Block {
  /** A bit for each of 64 characters that equals `wanted`. */
  @inline static equalTo(at: i32, wanted: v128): u64 {
    const low = Lanes.bits(i8x16.eq(vectorAt(at), wanted), i8x16.eq(vectorAt(at + 16), wanted));
    const high = Lanes.bits(i8x16.eq(vectorAt(at + 32), wanted), i8x16.eq(vectorAt(at + 48), wanted));
    return (<u64>(<u32>low)) | ((<u64>high) << 32);
  }

  @inline static has(at: i32, wanted: v128): bool {
    const low = v128.or(i8x16.eq(vectorAt(at), wanted), i8x16.eq(vectorAt(at + 16), wanted));
    const high = v128.or(i8x16.eq(vectorAt(at + 32), wanted), i8x16.eq(vectorAt(at + 48), wanted));
    return v128.any_true(v128.or(low, high));
  }
}

/** Counts the line ends before `end`, and records where the last line begins, if there is a new one. */
export function countLines(end: i32): i32 {
  const lineFeed = v128.load8_splat(memory.data<u8>([LINE_FEED]));
  const carriageReturn = v128.load8_splat(memory.data<u8>([CARRIAGE_RETURN]));
  let count = 0;
  let lastLineStart = 0;
  for (let at = 0; at < end; at += 64) {
    let ends = Block.equalTo(at, lineFeed);
    if (Block.has(at, carriageReturn))
      ends |= Block.equalTo(at, carriageReturn) & ~Block.equalTo(at + 1, lineFeed);
    if (end - at < 64) ends &= ((<u64>1) << (end - at)) - 1;
    count += <i32>popcnt(ends);
    lastLineStart = select(at + 64 - <i32>clz(ends), lastLineStart, ends !== 0);
  }
  setControl(Control.LastLineStart, lastLineStart);
  return count;
}
