// Makes nodes from rows.

import { Head, Kind, Word } from '../scanner/layout.js';
import type { Page } from '../scanner/page.js';
import { elementAt, type XmlElement } from './element.js';
import { XmlComment, XmlHead, XmlInstruction } from './leaves.js';
import { listOf } from './lists.js';
import { DecodedText, XmlText } from './text.js';
import { lastRowOf, type Tree, treeOf } from './tree.js';

/** Anything in a list of nodes. Tell them apart by `kind`. */
export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction | XmlHead;

/** The one node of a comment's, an instruction's or a declaration's row. */
function markupAt(page: Page, row: number): XmlNode {
  const kind = page.kind(row);
  const NodeClass = kind === Kind.Comment ? XmlComment : kind === Kind.Instruction ? XmlInstruction : XmlHead;
  return (page.handles()[(row - page.first) / Word.PerRow] ??= new NodeClass(page, row)) as XmlNode;
}

/** Joins a piece of text to the last node, from which only a page's end or skipped markup parts it. */
function extendLast(nodes: XmlNode[], value: string, end: number): void {
  const last = nodes[nodes.length - 1] as XmlText;
  nodes[nodes.length - 1] = new DecodedText(last.page, last.from, last.value + value, last.cdata, end);
}

function textBefore(page: Page, row: number, from: number): XmlText {
  const to = page.rows[row + Word.Start];
  if (!page.has(row, Head.TextEncoded)) return new XmlText(page, from, to);
  return new DecodedText(page, from, page.textBefore(row, from), false, page.endAt(to));
}

/** @internal The children of an element that is not an empty tag. */
export function readChildren(page: Page, tag: number): XmlNode[] {
  const row = page.afterAttributes(tag);
  const from = page.rows[tag + Word.End];
  if (page.entities !== undefined) {
    // An entity that stands for nothing makes no text.
    return readNodes(page, row, from).filter(
      (node) => node.kind !== 'text' || node.cdata || node.value !== '',
    );
  }
  // The copy has none of the spare room that pushing leaves.
  if (page.kind(row) !== Kind.EndTag) return readNodes(page, row, from).slice();
  // Most elements hold only text, and an array that is never pushed to takes no spare room.
  return page.rows[row + Word.Start] > from ? listOf(textBefore(page, row, from)) : listOf();
}

/** @internal The nodes from `firstRow`, and the text from `from` before it, to their parent's end or the document's. */
export function readNodes(firstPage: Page, firstRow: number, from: number): XmlNode[] {
  const nodes: XmlNode[] = [];
  let page = firstPage;
  let position = from;
  let isInText = false;
  for (let row = firstRow; ; row += Word.PerRow) {
    const { rows } = page;
    if (rows[row + Word.Start] > position) {
      const text = textBefore(page, row, position);
      if (isInText) extendLast(nodes, text.value, text.end);
      else nodes.push(text);
      isInText = true;
    }
    position = rows[row + Word.End];
    const kind = page.kind(row);
    if (kind === Kind.StartTag) {
      nodes.push(elementAt(page, row));
      isInText = false;
      const isEmpty = page.has(row, Head.Empty);
      if (row + rows[row + Word.Link] < page.last) row += rows[row + Word.Link];
      else {
        const lastPage = treeOf(page).lastPageOf(page, row);
        row = lastRowOf(page, row, lastPage);
        page = lastPage;
      }
      if (!isEmpty) position = page.rows[row + Word.End];
    } else if (kind === Kind.EndTag) return nodes;
    else if (kind === Kind.PageEnd) {
      if (page.next === undefined) return nodes;
      page = page.next;
      row = page.first - Word.PerRow;
      position = 0;
    } else if (kind === Kind.Cdata) {
      if (page.has(row, Head.Continued)) extendLast(nodes, page.content(row), page.end(row));
      else nodes.push(new DecodedText(page, rows[row + Word.Start], page.content(row), true, page.end(row)));
      isInText = false;
    } else if (kind === Kind.Comment || kind === Kind.Instruction || kind === Kind.Declaration) {
      nodes.push(markupAt(page, row));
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
      if (page.kind(row) === kind) nodes.push(markupAt(page, row));
    }
  }
  return nodes;
}
