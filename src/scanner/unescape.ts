import { Memory, Reach } from '../../assembly/layout.js';
import { sharedInstance } from './instance.js';
import { readUnits, writeWindow } from './transfer.js';

/** The trip through wasm pays if a text this long has this many references, the last within reach of the first. */
const enum Dense {
  Length = 64,
  Count = 4,
  Reach = 512,
}

function isDense(raw: string): boolean {
  const first = raw.indexOf('&');
  let at = first;
  for (let count = 1; count < Dense.Count && at >= 0; count++) at = raw.indexOf('&', at + 1);
  return at >= 0 && at - first < Dense.Reach;
}

/**
 * The value of character data or an attribute, if it is dense with references and all are ordinary ones; or else
 * nothing, and src/values/ must decode it. Do not call it during a scan, whose window it overwrites.
 */
export function unescapeDense(raw: string, inAttribute: boolean): string | undefined {
  // An attribute's white space is normalised too, so there the trip pays without references.
  if (raw.length < Dense.Length || raw.length > Reach.Page || !(inAttribute || isDense(raw)))
    return undefined;
  const instance = sharedInstance();
  // Without `Buffer`, copying the text in and out costs more than is saved.
  if (instance.buffer === undefined) return undefined;
  writeWindow(instance, raw);
  const end = instance.exports.unescapeValue(raw.length, inAttribute);
  return end < 0 ? undefined : readUnits(instance, Memory.Bytes, end);
}
