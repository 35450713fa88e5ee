// Anything parses, so it takes judgement to tell which files `repair --write` would ruin.

import type { XmlDocument } from '../tree/document.js';

const MARKUP_BEGINS_LINE = /^[ \t\ufeff]*</m;

/** Whether a line up to the root begins with markup, as in JSON, source code and binary data it seldom does. */
function looksLikeXml(source: string, rootStart: number): boolean {
  const opening = source.slice(0, rootStart + 1);
  return MARKUP_BEGINS_LINE.test(opening) && !opening.includes('\0');
}

/** Why a file must not be replaced by this repair of it, if there is a reason. */
export function reasonToKeep(document: XmlDocument, isEncodingUnknown: boolean): string | undefined {
  const { root } = document;
  if (root === undefined) return 'holds no element';
  if (isEncodingUnknown) return 'declares an encoding that is not known (name one with --encoding)';
  return looksLikeXml(document.source, root.start) ? undefined : 'does not begin as XML does';
}
