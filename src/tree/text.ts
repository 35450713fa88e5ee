import { Head, Word } from '../scanner/layout.js';
import type { Page } from '../scanner/page.js';
import { INSPECT, labelled } from './inspect.js';
import { treeOf } from './tree.js';

/** @internal A text that is not a short span of its page: it was decoded, is a section, or came in pieces. */
interface Decoded {
  readonly value: string;
  readonly cdata: boolean;
  /** Offsets in the document. */
  readonly start: number;
  readonly end: number;
}

/**
 * A span is a length above an offset in the page, above one bit for a carriage return that the value leaves out.
 * Any engine keeps 30 bits unboxed.
 */
const enum Span {
  CarriageReturn = 1,
  MostOffset = 0xffff,
  LengthShift = 17,
  MostLength = 0x1fff,
}

function offsetOf(span: number): number {
  return (span >> 1) & Span.MostOffset;
}

/** A run of character data, or one CDATA section. */
export class XmlText {
  // Most text is its own value, and then the node is only a span: the string is the caller's to keep or drop.
  // The rest is no subclass, since a fifth class of node would make every `node.kind` a slow look-up in V8.
  /** @internal */
  readonly page: Page;
  private readonly content: number | Decoded;

  /** @internal */
  constructor(page: Page, content: number | Decoded) {
    this.page = page;
    this.content = content;
  }

  get kind(): 'text' {
    return 'text';
  }

  /** The text, with references decoded and line ends normalised. Nothing is trimmed. */
  get value(): string {
    const { content } = this;
    if (typeof content !== 'number') return content.value;
    const from = offsetOf(content);
    return this.page.text.substring(
      from + (content & Span.CarriageReturn),
      from + (content >> Span.LengthShift),
    );
  }

  /** Whether it was written as a CDATA section. */
  get cdata(): boolean {
    return typeof this.content !== 'number' && this.content.cdata;
  }

  /** The offset in the document's source at which it begins. */
  get start(): number {
    const { content } = this;
    return typeof content === 'number' ? this.page.startAt(offsetOf(content)) : content.start;
  }

  /** The offset just past it. */
  get end(): number {
    const { content } = this;
    if (typeof content !== 'number') return content.end;
    return this.page.endAt(offsetOf(content) + (content >> Span.LengthShift));
  }

  /** The source between `start` and `end`. */
  get raw(): string {
    return treeOf(this.page).slice(this.page, this.start, this.end);
  }

  toJSON(): object {
    return { kind: this.kind, value: this.value, cdata: this.cdata };
  }

  /** @internal */
  [INSPECT](): object {
    return labelled('XmlText', { value: this.value, cdata: this.cdata });
  }
}

function decodedBefore(page: Page, row: number, from: number): Decoded {
  const end = page.endAt(page.rows[row + Word.Start]);
  return { value: page.textBefore(row, from), cdata: false, start: page.startAt(from), end };
}

/** @internal The node of the text between `from` and a row. */
export function textBefore(page: Page, row: number, from: number): XmlText {
  const length = page.rows[row + Word.Start] - from;
  const isEncoded = page.has(row, Head.TextEncoded);
  const isSpan =
    (!isEncoded || page.has(row, Head.TextAfterReturn)) &&
    length <= Span.MostLength &&
    from <= Span.MostOffset;
  const span = (length << Span.LengthShift) | (from << 1) | (isEncoded ? Span.CarriageReturn : 0);
  return new XmlText(page, isSpan ? span : decodedBefore(page, row, from));
}
