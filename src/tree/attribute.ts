import { XMLNS_NAMESPACE } from '../reading/namespace-scopes.js';
import { Head, Word } from '../scanner/layout.js';
import type { Page } from '../scanner/page.js';
import { localNameOf, prefixOf } from '../values/names.js';
import { INSPECT, labelled } from './inspect.js';
import { emptyList, listOfLength } from './lists.js';
import { treeOf } from './tree.js';

/** @internal The element or declaration that an attribute belongs to. */
interface Owner {
  readonly page: Page;
  readonly row: number;
}

/** In place of a row: the attribute comes from a DTD. */
const DEFAULTED = -1;

/** An attribute. One that a DTD supplies has empty spans at the end of its start tag. */
export class XmlAttribute {
  private readonly owner: Owner;
  private readonly row: number;

  /** @internal */
  constructor(owner: Owner, row: number) {
    this.owner = owner;
    this.row = row;
  }

  /** The name as written, with its prefix. */
  get name(): string {
    return this.owner.page.name(this.row);
  }

  /** The value, with references decoded and white space normalised. */
  get value(): string {
    return this.owner.page.rawValue(this.row);
  }

  /** The name without its prefix. */
  get localName(): string {
    return treeOf(this.owner.page).namespaces ? localNameOf(this.name) : this.name;
  }

  /** The part of the name before its colon, if it has one. */
  get prefix(): string | undefined {
    return treeOf(this.owner.page).namespaces ? prefixOf(this.name) : undefined;
  }

  /** The namespace of its prefix. An attribute without one is in no namespace, except `xmlns` itself. */
  get namespaceURI(): string | undefined {
    const { page, row } = this.owner;
    const tree = treeOf(page);
    const { prefix } = this;
    if (prefix !== undefined) return tree.namespaceAt(page, row, prefix);
    return tree.namespaces && this.name === 'xmlns' ? XMLNS_NAMESPACE : undefined;
  }

  /** False if the value is a DTD's default and not written in the tag. */
  get specified(): boolean {
    return this.row !== DEFAULTED;
  }

  /** The value as written: the source between `valueStart` and `valueEnd`. */
  get raw(): string {
    return treeOf(this.owner.page).slice(this.owner.page, this.valueStart, this.valueEnd);
  }

  /** The offset in the document's source at which the name begins. */
  get nameStart(): number {
    return this.startOf(Word.NameStart);
  }

  /** The offset just past the name. */
  get nameEnd(): number {
    return this.endOf(Word.NameStart, this.name.length);
  }

  /** The offset at which the value begins, after its quote. */
  get valueStart(): number {
    return this.startOf(Word.ValueStart);
  }

  /** The offset just past the value, before its quote. */
  get valueEnd(): number {
    return this.endOf(Word.ValueEnd, 0);
  }

  toJSON(): object {
    return { name: this.name, value: this.value };
  }

  /** @internal */
  [INSPECT](): object {
    return labelled('XmlAttribute', this.toJSON());
  }

  private startOf(word: Word): number {
    const { page, row } = this.owner;
    return this.specified ? page.startAt(page.rows[this.row + word]) : page.end(row);
  }

  private endOf(word: Word, beyond: number): number {
    const { page, row } = this.owner;
    return this.specified ? page.endAt(page.rows[this.row + word] + beyond) : page.end(row);
  }
}

/** An attribute whose value is not what is written: it was decoded or normalised, or is a default. */
class DecodedAttribute extends XmlAttribute {
  constructor(
    owner: Owner,
    row: number,
    private readonly key: string,
    private readonly decoded: string,
  ) {
    super(owner, row);
  }

  override get name(): string {
    return this.key;
  }

  override get value(): string {
    return this.decoded;
  }
}

/** @internal The attributes of an element or a declaration: those written, then a DTD's defaults. */
export function readAttributes(owner: Owner): readonly XmlAttribute[] {
  const { page, row: tag } = owner;
  const count = (page.afterAttributes(tag) - tag) / Word.PerRow - 1;
  const attributes = count === 0 ? emptyList<XmlAttribute>() : listOfLength<XmlAttribute>(count);
  const hasList = page.hasAttributeList(tag);
  for (let index = 0, row = tag + Word.PerRow; index < count; index++, row += Word.PerRow) {
    attributes[index] =
      page.has(row, Head.Encoded) || hasList
        ? new DecodedAttribute(owner, row, page.name(row), page.attributeValue(tag, row))
        : new XmlAttribute(owner, row);
  }
  if (hasList) {
    for (const { name, value } of page.defaultedAttributes(tag)) {
      attributes.push(new DecodedAttribute(owner, DEFAULTED, name, value));
    }
  }
  return attributes;
}
