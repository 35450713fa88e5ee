import type { Page } from '../scanner/page.js';
import { INSPECT, labelled } from './inspect.js';
import { treeOf } from './tree.js';

/** A run of character data, or one CDATA section. */
export class XmlText {
  // Most text is its own value, and then the node is only a span: the string is the caller's to keep or drop.
  /** @internal */
  readonly page: Page;
  /** @internal */
  readonly from: number;
  private readonly to: number;

  /** @internal */
  constructor(page: Page, from: number, to: number) {
    this.page = page;
    this.from = from;
    this.to = to;
  }

  get kind(): 'text' {
    return 'text';
  }

  /** The text, with references decoded and line ends normalised. Nothing is trimmed. */
  get value(): string {
    return this.page.text.slice(this.from, this.to);
  }

  /** Whether it was written as a CDATA section. */
  get cdata(): boolean {
    return false;
  }

  /** The offset in the document's source at which it begins. */
  get start(): number {
    return this.page.startAt(this.from);
  }

  /** The offset just past it. */
  get end(): number {
    return this.page.endAt(this.to);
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

/** @internal Text whose value is not its span: it was decoded, or is a section, or came in pieces. */
export class DecodedText extends XmlText {
  constructor(
    page: Page,
    from: number,
    private readonly decoded: string,
    private readonly isSection: boolean,
    private readonly endOffset: number,
  ) {
    super(page, from, from);
  }

  override get value(): string {
    return this.decoded;
  }

  override get cdata(): boolean {
    return this.isSection;
  }

  override get end(): number {
    return this.endOffset;
  }
}
