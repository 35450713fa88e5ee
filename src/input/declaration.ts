import { unitAt, type Form } from './forms.js';

/** How many code units into the input a declaration is looked for. */
export const DECLARATION_REACH = 4096;

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const LOWER_CASE_BIT = 0x20;
const USUAL_OPENING = '<?xml version="1.0" encoding="utf-8"';
const USUAL_VERSION_END = 19;
const DECLARATION_START = /^<\?xml\s/i;
// Looser than the grammar, which the scanner checks: a declaration with a slip still names its encoding.
const LABEL = /^(<\?xml\s[^>]*?encoding\s*=\s*["']?)([^"'?>]*)/i;

/** What the first markup of an input says about its encoding. */
export interface Declaration {
  /** The encoding's name as written, if there is one. */
  readonly label: string | undefined;
  /** The byte where the label begins. */
  readonly labelStart: number;
}

/** Whether the input opens with the usual declaration of UTF-8, or of no encoding. It allocates nothing. */
export function opensWithUsualDeclaration(bytes: Uint8Array): boolean {
  if (bytes.length < USUAL_OPENING.length) return false;
  for (let i = 0; i < USUAL_OPENING.length; i++) {
    const byte = bytes[i];
    const expected = USUAL_OPENING.charCodeAt(i);
    if (byte === expected) continue;
    if (i === USUAL_VERSION_END && byte === 0x3f) return bytes[i + 1] === GREATER_THAN;
    const isOtherQuote = expected === 0x22 && byte === 0x27;
    const isUpperCase = expected >= 0x61 && byte === expected - LOWER_CASE_BIT;
    if (!isOtherQuote && !isUpperCase) return false;
  }
  return true;
}

/**
 * Reads the first markup after `start`, stepping over any text before it. Returns `null` if that is not a
 * declaration, and `undefined` if more bytes are needed to tell.
 */
export function readDeclaration(
  bytes: Uint8Array,
  start: number,
  form: Form,
  last: boolean,
): Declaration | null | undefined {
  const reach = start + DECLARATION_REACH * form.width;
  const end = Math.min(bytes.length, reach);
  let at = start;
  while (at + form.width <= end && unitAt(bytes, at, form) !== LESS_THAN) at += form.width;
  const markupStart = at;
  let markup = '';
  let closed = false;
  for (; at + form.width <= end && !closed; at += form.width) {
    const unit = unitAt(bytes, at, form);
    markup += String.fromCharCode(Math.min(unit, 0xffff));
    if (markup.length <= 5 && !'<?xml'.startsWith(markup.toLowerCase())) return null;
    closed = unit === GREATER_THAN;
  }
  if (!closed && !last && end < reach) return undefined;
  if (!DECLARATION_START.test(markup)) return null;
  const match = closed ? LABEL.exec(markup) : null;
  return { label: match?.[2], labelStart: markupStart + (match?.[1].length ?? 0) * form.width };
}

/**
 * The label of a declaration that follows other markup, such as a server's warning. The search ends where
 * a well-formed document could be quoting one, so a label found here proves the document broken.
 */
export function findLateLabel(opening: string): string | undefined {
  if (!opening.includes('<?xml')) return undefined;
  const markup = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!/g;
  for (const [found] of opening.slice(0, DECLARATION_REACH).matchAll(markup)) {
    if (found === '<!') break;
    if (found.startsWith('<?xml') && found.endsWith('?>') && DECLARATION_START.test(found)) {
      return LABEL.exec(found)?.[2];
    }
  }
  return undefined;
}
