// Decodes a text that is dense with references, as escaped HTML is. The host pays for each piece that it joins.

import { AMPERSAND, CARRIAGE_RETURN, FORBIDDEN, HASH, isXmlCharacter, LINE_FEED } from './characters';
import { Scan } from './control';
import { takeWindowIn } from './intake';
import { Memory, Option } from './layout';
import { Mark, Marks } from './marks';
import { codePoint, predefinedCharacter, readNumber, skipPredefined } from './reference';
import { storeCodePoint } from './utf8';
import { byteAt, wideAddress } from './window';

const LEFT_TO_HOST = -1;

/**
 * Writes the value of the text in the wide window to `Memory.Bytes` as UTF-16, and returns where that ends. It is
 * negative if the text has anything but line ends and references to legal characters and predefined entities.
 */
export function unescapeText(length: i32): i32 {
  Scan.length = length;
  Scan.options = Option.Final;
  takeWindowIn(length);
  let out = <usize>Memory.Bytes;
  let from = 0;
  while (true) {
    const stop = Mark.next(Marks.Stops, from);
    for (let at = from, to = out; at < stop; at += 8, to += 16) v128.store(to, v128.load(wideAddress(at)));
    out += (<usize>(stop - from)) << 1;
    if (stop === length) return <i32>out;
    let point = byteAt(stop);
    from = stop + 1;
    if (point === FORBIDDEN) return LEFT_TO_HOST;
    if (point === CARRIAGE_RETURN) {
      point = LINE_FEED;
      if (byteAt(from) === LINE_FEED) from++;
    } else if (point === AMPERSAND) {
      const isNumbered = byteAt(from) === HASH;
      from = isNumbered ? readNumber(stop) : skipPredefined(stop);
      point = isNumbered ? codePoint : predefinedCharacter(stop, from);
      if (from === stop || !isXmlCharacter(point)) return LEFT_TO_HOST;
    }
    out = storeCodePoint(out, point);
  }
}
