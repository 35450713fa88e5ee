import { XmlLimitError } from '../diagnostics/errors.js';
import { Kind, Word } from '../scanner/layout.js';
import type { XmlDocument } from '../tree/document.js';
import type { XmlHead } from '../tree/leaves.js';
import type { XmlNode } from '../tree/nodes.js';
import { parse } from '../tree/parse.js';
import { trimSpace } from '../values/space.js';
import { writeElement, writeLeaf, writeWrapped } from './element-writer.js';
import { writeComment } from './legal-text.js';

interface Doctype {
  readonly start: number;
  readonly markup: string;
}

const DOCTYPE_KEYWORD = /^<!doctype/i;
const INTERNAL_SUBSET_OR_END = /[[>][^]*/;
const ANY_SHAPE = {
  limits: { depth: Infinity, attributes: Infinity, markupLength: Infinity, diagnostics: 0 },
};

/** The result is a string, and UTF-8 is what every runtime saves and sends a string as. */
export function writeDeclaration(head: XmlHead | undefined): string {
  const standalone = head?.attributes.find(({ name }) => name === 'standalone')?.value;
  const rest = standalone === 'yes' || standalone === 'no' ? ` standalone="${standalone}"` : '';
  return `<?xml version="1.0" encoding="UTF-8"${rest}?>`;
}

function findDoctype(document: XmlDocument): Doctype | undefined {
  for (const page of document.tree.pages) {
    for (let row = page.first; row < page.last; row += Word.PerRow) {
      if (page.kind(row) === Kind.Doctype) return { start: page.start(row), markup: page.markup(row) };
    }
  }
  return undefined;
}

/** Ways to write a DOCTYPE, best first: whole, and without its internal subset. */
function doctypeSpellings({ markup }: Doctype): string[] {
  const whole = markup.replace(DOCTYPE_KEYWORD, '<!DOCTYPE').replace(/\r\n?/g, '\n');
  return [whole, `${trimSpace(whole.replace(INTERNAL_SUBSET_OR_END, ''))}>`].filter((text) =>
    text.endsWith('>'),
  );
}

function isWellFormed(xml: string): boolean {
  try {
    return parse(xml, ANY_SHAPE).wellFormed;
  } catch (error) {
    if (error instanceof XmlLimitError) return false;
    throw error;
  }
}

/** What stands beside the root. Only comments and instructions may, so anything else becomes a comment. */
function writeOutside(nodes: readonly XmlNode[]): string[] {
  const lines: string[] = [];
  let stray = '';
  const endStray = (): void => {
    if (stray !== '') lines.push(writeComment(` ${trimSpace(stray)} `));
    stray = '';
  };
  for (const node of nodes) {
    if (node.kind === 'text' || node.kind === 'element') stray += node.raw;
    else {
      endStray();
      if (node.kind !== 'head') lines.push(writeLeaf(node));
    }
  }
  endStray();
  return lines;
}

/** `declaration` is its first line, if it is to have one. `wrapper` names the root if it has none or several. */
export function writeDocument(
  document: XmlDocument,
  declaration: readonly string[],
  wrapper: string,
  indent: string | undefined,
): string {
  const { nodes, root } = document;
  const first = root === undefined ? nodes.findIndex(({ kind }) => kind === 'text') : nodes.indexOf(root);
  const last = nodes.findLastIndex(({ kind }) => kind === (root === undefined ? 'text' : 'element'));
  const before = first < 0 ? nodes : nodes.slice(0, first);
  const after = first < 0 ? [] : nodes.slice(last + 1);
  const isSingle = root !== undefined && first === last;
  const body = isSingle
    ? writeElement(root, indent)
    : writeWrapped(wrapper, nodes.slice(before.length, last + 1), indent);
  const rest = [body, ...writeOutside(after)];

  const doctype = isSingle ? findDoctype(document) : undefined;
  if (doctype !== undefined) {
    const earlier = writeOutside(before.filter(({ start }) => start < doctype.start));
    const later = writeOutside(before.filter(({ start }) => start >= doctype.start));
    // A DOCTYPE may be broken in itself, or break what follows by the defaults that it gives. Only a parse can tell.
    for (const spelling of doctypeSpellings(doctype)) {
      const xml = [...declaration, ...earlier, spelling, ...later, ...rest].join('\n');
      if (isWellFormed(xml)) return xml;
    }
  }
  return [...declaration, ...writeOutside(before), ...rest].join('\n');
}
