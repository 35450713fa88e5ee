// Decodes a value that is dense with references, as escaped HTML is. The host pays for each piece that it joins.

import { AMPERSAND, CARRIAGE_RETURN, FORBIDDEN, HASH, isXmlCharacter, LINE_FEED, SPACE } from './characters';
import { Scan } from './control';
import { takeWindowIn } from './intake';
import { Memory, Option } from './layout';
import { Mark, Marks } from './marks';
import { codePoint, predefinedCharacter, readNumber, skipPredefined } from './reference';
import { byteAt, storeCodePoint, wideAddress } from './window';

const LEFT_TO_HOST = -1;

/**
 * Writes the value of the text in the window to `Memory.Bytes` as UTF-16, and returns where that ends. It is
 * negative if the text has anything but line ends and references to legal characters and predefined entities.
 */
export function unescapeValue(length: i32, inAttribute: bool): i32 {
  Scan.length = length;
  Scan.options = Option.Final;
  // After this the wide copy has the text, even if it was staged where the value goes.
  takeWindowIn(length);
  let out = <usize>Memory.Bytes;
  // Between stops, only tabs and line feeds are below a space, and in an attribute they become one.
  const least = inAttribute ? SPACE : FORBIDDEN;
  const leastUnits = i16x8.splat(least);
  let from = 0;
  while (true) {
    const stop = Mark.next(Marks.Stops, from);
    for (let at = from, to = out; at < stop; at += 8, to += 16)
      v128.store(to, i16x8.max_u(v128.load(wideAddress(at)), leastUnits));
    out += (<usize>(stop - from)) << 1;
    if (stop === length) return <i32>out;
    let point = byteAt(stop);
    from = stop + 1;
    if (point === FORBIDDEN) return LEFT_TO_HOST;
    if (point === CARRIAGE_RETURN) {
      point = max(LINE_FEED, least);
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
