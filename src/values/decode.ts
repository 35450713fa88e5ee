import { NAME_PATTERN } from './names.js';
import {
  type EntityTexts,
  htmlEntity,
  predefinedEntity,
  REPLACEMENT_CHARACTER,
  unterminatedEntity,
} from './references.js';

// The scanner has already reported what is wrong with a value. These functions only give its reading.

const NUMBER = '(?:[xX]([0-9a-fA-F]+)|([0-9]+));?';
const REFERENCE = /* @__PURE__ */ new RegExp(`&(?:#${NUMBER}|(${NAME_PATTERN})(;?))`, 'y');
const LINE_END = /\r\n?/g;
const WHITE_SPACE = /[\t\n\r]/g;
const NUMBERED = /* @__PURE__ */ new RegExp(`&#${NUMBER}`, 'y');
const LONE_SURROGATE = /\p{Surrogate}/u;
const LAST_CODE_POINT = 0x10ffff;
const HIGH_SURROGATES = 0xd800;
const LOW_SURROGATES = 0xdc00;
const SURROGATES_OF_A_KIND = 0x400;

const COMMONEST = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;'];
const COMMONEST_TEXT = '&<>"\'';

/** Which of `COMMONEST` is at `at`, or -1. It spares nearly every reference the regular expression. */
function commonestAt(raw: string, at: number): number {
  if (at + 3 >= raw.length) return -1;
  const first = raw.charCodeAt(at + 1);
  for (let index = 0; index < COMMONEST.length; index++) {
    const reference = COMMONEST[index];
    if (reference.charCodeAt(1) !== first || at + reference.length > raw.length) continue;
    let length = 2;
    while (length < reference.length && raw.charCodeAt(at + length) === reference.charCodeAt(length))
      length++;
    if (length === reference.length) return index;
  }
  return -1;
}

function codePointOf([, hexadecimal, decimal]: RegExpExecArray): number {
  return hexadecimal === undefined ? Number(decimal) : parseInt(hexadecimal, 16);
}

function isSurrogate(codePoint: number, first: number): boolean {
  return codePoint >= first && codePoint < first + SURROGATES_OF_A_KIND;
}

function numberedCharacter(codePoint: number): string {
  const isHalf = isSurrogate(codePoint, HIGH_SURROGATES) || isSurrogate(codePoint, LOW_SURROGATES);
  return codePoint === 0 || codePoint > LAST_CODE_POINT || isHalf
    ? REPLACEMENT_CHARACTER
    : String.fromCodePoint(codePoint);
}

/** The character that a reference to `high` makes with the one at `at`, if they are a surrogate pair. */
function joinSurrogates(high: number, raw: string, at: number): string | undefined {
  NUMBERED.lastIndex = at;
  const next = isSurrogate(high, HIGH_SURROGATES) ? NUMBERED.exec(raw) : null;
  const low = next === null ? 0 : codePointOf(next);
  return isSurrogate(low, LOW_SURROGATES) ? String.fromCharCode(high, low) : undefined;
}

function decodeReferences(raw: string, entities: EntityTexts | undefined, inAttribute: boolean): string {
  let decoded = '';
  let copied = 0;
  for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', Math.max(at + 1, copied))) {
    const common = commonestAt(raw, at);
    let text: string | undefined;
    let end: number;
    if (common >= 0) {
      text = COMMONEST_TEXT[common];
      end = at + COMMONEST[common].length;
    } else {
      REFERENCE.lastIndex = at;
      const match = REFERENCE.exec(raw);
      if (match === null) continue;
      // The pattern lets a lone surrogate pass, but for the scanner it ends the name.
      const lone = match[3]?.search(LONE_SURROGATE) ?? -1;
      const name = lone < 0 ? match[3] : match[3].slice(0, lone);
      const semicolon = lone < 0 ? match[4] : '';
      end = lone < 0 ? REFERENCE.lastIndex : at + 1 + lone;
      if (name === undefined) {
        const codePoint = codePointOf(match);
        text = joinSurrogates(codePoint, raw, end);
        if (text === undefined) text = numberedCharacter(codePoint);
        else end = NUMBERED.lastIndex;
      } else if (semicolon === '') text = unterminatedEntity(name, raw.charAt(end));
      else {
        const declared =
          predefinedEntity(name) ?? (inAttribute ? entities?.inAttribute(name) : entities?.inText(name));
        text = declared ?? htmlEntity(name);
      }
      if (text === undefined) continue;
    }
    decoded += raw.slice(copied, at) + text;
    copied = end;
  }
  return decoded + raw.slice(copied);
}

function normaliseLineEnds(raw: string, normalised: boolean): string {
  return normalised || !raw.includes('\r') ? raw : raw.replace(LINE_END, '\n');
}

/** This comes after references are decoded: U+FFFD could be part of a name, where a NUL has ended it. */
function replaceNul(text: string, raw: string): string {
  return raw.includes('\0') ? text.replaceAll('\0', REPLACEMENT_CHARACTER) : text;
}

/**
 * The value of a comment, an instruction or a CDATA section. `normalised` says that `raw` is an internal
 * entity's replacement text, where a carriage return can only have come from a reference and so stays.
 */
export function decodeLiteral(raw: string, normalised: boolean): string {
  return replaceNul(normaliseLineEnds(raw, normalised), raw);
}

/** The value of character data. */
export function decodeText(raw: string, entities: EntityTexts | undefined, normalised: boolean): string {
  return replaceNul(decodeReferences(normaliseLineEnds(raw, normalised), entities, false), raw);
}

/** The value of an attribute of type CDATA. */
export function decodeAttribute(raw: string, entities: EntityTexts | undefined, normalised: boolean): string {
  const spaced = normaliseLineEnds(raw, normalised).replace(WHITE_SPACE, ' ');
  return replaceNul(decodeReferences(spaced, entities, true), raw);
}
