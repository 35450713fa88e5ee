// Makes nodes from rows.

import { Head, Kind, Word } from '../scanner/layout.js';
import type { Page } from '../scanner/page.js';
import { elementAt, type XmlElement } from './element.js';
import { XmlComment, XmlHead, XmlInstruction, XmlText } from './leaves.js';
import { lastRowOf, type Tree } from './tree.js';

/** Anything in a list of nodes. Tell them apart by `kind`. */
export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction | XmlHead;

/** The one node of a comment's, an instruction's or a declaration's row. */
function markupAt(tree: Tree, page: Page, row: number): XmlNode {
  const kind = page.kind(row);
  const NodeClass = kind === Kind.Comment ? XmlComment : kind === Kind.Instruction ? XmlInstruction : XmlHead;
  return (page.handles()[(row - page.first) / Word.PerRow] ??= new NodeClass(tree, page, row)) as XmlNode;
}

/** Joins a piece of text to the last node, from which only a page's end or skipped markup parts it. */
function extendLast(nodes: XmlNode[], value: string, end: number): void {
  const last = nodes[nodes.length - 1] as XmlText;
  nodes[nodes.length - 1] = new XmlText(last.tree, last.value + value, last.cdata, last.start, end);
}

/**
 * @internal The nodes from `firstRow` to the end of `parent`, or of the document. `from` is where the text
 * before that row begins.
 */
export function readNodes(
  tree: Tree,
  firstPage: Page,
  firstRow: number,
  from: number,
  parent: XmlElement | undefined,
): XmlNode[] {
  const nodes: XmlNode[] = [];
  let page = firstPage;
  let position = from;
  let isInText = false;
  for (let row = firstRow; ; row += Word.PerRow) {
    const start = page.rows[row + Word.Start];
    if (start > position) {
      const value = page.textBefore(row, position);
      if (isInText) extendLast(nodes, value, page.endAt(start));
      else nodes.push(new XmlText(tree, value, false, page.startAt(position), page.endAt(start)));
      isInText = true;
    }
    position = page.rows[row + Word.End];
    const kind = page.kind(row);
    if (kind === Kind.StartTag) {
      const element = elementAt(tree, page, row);
      element.knownParent = parent;
      nodes.push(element);
      isInText = false;
      const isEmpty = page.has(row, Head.Empty);
      const lastPage = tree.lastPageOf(page, row);
      row = lastRowOf(page, row, lastPage);
      page = lastPage;
      if (!isEmpty) position = page.rows[row + Word.End];
    } else if (kind === Kind.EndTag) return nodes;
    else if (kind === Kind.PageEnd) {
      if (page.next === undefined) return nodes;
      page = page.next;
      row = page.first - Word.PerRow;
      position = 0;
    } else if (kind === Kind.Cdata) {
      if (page.has(row, Head.Continued)) extendLast(nodes, page.content(row), page.end(row));
      else nodes.push(new XmlText(tree, page.content(row), true, page.start(row), page.end(row)));
      isInText = false;
    } else if (kind === Kind.Comment || kind === Kind.Instruction || kind === Kind.Declaration) {
      nodes.push(markupAt(tree, page, row));
      isInText = false;
      row = page.afterAttributes(row) - Word.PerRow;
    } else if (kind === Kind.Doctype) isInText = false;
  }
}

/** @internal All the text inside an element that is not empty. */
export function readText(firstPage: Page, tag: number): string {
  let text = '';
  let page = firstPage;
  let position = page.rows[tag + Word.End];
  let depth = 1;
  for (let row = tag + Word.PerRow; depth > 0; row += Word.PerRow) {
    const kind = page.kind(row);
    if (kind === Kind.Attribute) continue;
    if (page.rows[row + Word.Start] > position) text += page.textBefore(row, position);
    position = page.rows[row + Word.End];
    if (kind === Kind.EndTag) depth--;
    else if (kind === Kind.StartTag) depth += page.has(row, Head.Empty) ? 0 : 1;
    else if (kind === Kind.Cdata) text += page.content(row);
    else if (kind === Kind.PageEnd) {
      page = page.next as Page;
      row = page.first - Word.PerRow;
      position = 0;
    }
  }
  return text;
}

/** @internal The node of every row of one kind, at any depth. */
export function readAllMarkup(tree: Tree, kind: Kind): XmlNode[] {
  const nodes: XmlNode[] = [];
  for (const page of tree.pages) {
    for (let row = page.first; row < page.last; row += Word.PerRow) {
      if (page.kind(row) === kind) nodes.push(markupAt(tree, page, row));
    }
  }
  return nodes;
}
