import { Kind, Word } from '../scanner/layout.js';
import type { XmlAttribute } from '../tree/attribute.js';
import type { XmlElement } from '../tree/element.js';
import type { XmlComment, XmlInstruction } from '../tree/leaves.js';
import type { XmlText } from '../tree/text.js';
import type { XmlNode } from '../tree/nodes.js';
import { lastRowOf } from '../tree/tree.js';
import { writeCdata, writeComment, writeInstruction, writeText } from './legal-text.js';
import { TagWriter } from './tag-writer.js';
import { isBlank } from './white-space.js';

type Leaf = XmlText | XmlComment | XmlInstruction;
type Content = XmlElement | Leaf;

/** An element, or the one that is made up to hold several roots. */
type Container =
  | XmlElement
  | {
      readonly name: string;
      readonly attributes: readonly XmlAttribute[];
      readonly nodes: readonly XmlNode[];
    };

interface OpenElement {
  readonly name: string;
  readonly content: readonly Content[];
  /** Each child goes on a line of its own. */
  readonly indented: boolean;
  next: number;
}

/** Deeper lines are indented no further, or the output would grow with the square of the depth. */
const DEEPEST_INDENT = 100;

export function writeLeaf(node: Leaf): string {
  if (node.kind === 'comment') return writeComment(node.text);
  if (node.kind === 'instruction') return writeInstruction(node.target, node.data);
  return node.cdata ? writeCdata(node.value) : writeText(node.value);
}

function isContent(node: XmlNode): node is Content {
  return node.kind === 'text' ? node.cdata || node.value !== '' : node.kind !== 'head';
}

/** Whether an element's text is only there to lay its children out. The space in `<b>a</b> <i>b</i>` is not. */
function hasOnlyLayout(content: readonly Content[]): boolean {
  const texts = content.filter((node) => node.kind === 'text');
  if (texts.length === content.length || texts.some(({ cdata, value }) => cdata || !isBlank(value)))
    return false;
  return content[0].kind === 'text' || texts.every(({ value }) => value.includes('\n'));
}

function preservesSpace({ attributes }: Container): boolean {
  return attributes.find(({ name }) => name === 'xml:space')?.value === 'preserve';
}

function hasEndTag(element: Container): boolean {
  if (!('row' in element)) return false;
  const { tree, page, row } = element;
  const lastPage = tree.lastPageOf(page, row);
  const last = lastRowOf(page, row, lastPage);
  return (
    lastPage.kind(last) === Kind.EndTag && lastPage.rows[last + Word.End] > lastPage.rows[last + Word.Start]
  );
}

/** Writes an element so that it stands alone. With an `indent`, element content is laid out afresh. */
export function writeElement(outermost: Container, indent: string | undefined): string {
  const tags = new TagWriter((prefix) =>
    'row' in outermost ? outermost.tree.namespaceAt(outermost.page, outermost.row, prefix) : undefined,
  );
  const open: OpenElement[] = [];
  const newLine = (): string => `\n${indent?.repeat(Math.min(open.length, DEEPEST_INDENT))}`;
  let opening: string | undefined;
  let rest = '';

  const begin = (element: Container, mayIndent: boolean): void => {
    const [name, attributes] = tags.open(element.name, element.attributes);
    if (opening === undefined) opening = `<${name}${attributes}`;
    else rest += `<${name}${attributes}`;
    const content = element.nodes.filter(isContent);
    if (content.length === 0 && !hasEndTag(element)) {
      rest += '/>';
      tags.close();
    } else {
      rest += '>';
      open.push({
        name,
        content,
        indented: mayIndent && hasOnlyLayout(content) && !preservesSpace(element),
        next: 0,
      });
    }
  };

  begin(outermost, indent !== undefined);
  for (let parent = open.at(-1); parent !== undefined; parent = open.at(-1)) {
    const node = parent.content.at(parent.next++);
    if (node === undefined) {
      open.pop();
      tags.close();
      rest += `${parent.indented ? newLine() : ''}</${parent.name}>`;
    } else if (!parent.indented || node.kind !== 'text') {
      if (parent.indented) rest += newLine();
      if (node.kind === 'element') begin(node, parent.indented);
      else rest += writeLeaf(node);
    }
  }
  return `${opening}${tags.missingDeclarations()}${rest}`;
}
