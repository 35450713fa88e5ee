import { Head, Kind, Word } from '../../scanner/layout.js';
import type { Page } from '../../scanner/page.js';
import { blankPage, type Feed } from '../feed.js';

interface OpenTag {
  readonly page: Page;
  readonly row: number;
}

/**
 * The buffer of `records`: the pages from the one being read to the last that has been scanned. They are
 * joined by `next` and their elements linked to their ends, as in a tree.
 */
export class Chain {
  last = blankPage();
  /** The start tags in the chain whose ends have not come, from `firstOpen` on. */
  private open: (OpenTag | undefined)[] = [];
  private firstOpen = 0;

  constructor(private readonly feed: Feed) {}

  /** The offset up to which the document has been scanned. */
  get reach(): number {
    return this.last.endAt(this.last.length);
  }

  /** Adds a page, unless more input is needed or there is none. */
  extend(): boolean {
    const page = this.feed.next();
    if (page === undefined) return false;
    this.last = this.last.next = page;
    for (let row = page.first; row < page.last; row += Word.PerRow) {
      const kind = page.kind(row);
      if (kind === Kind.EndTag) this.close(page.ordinalOf(row));
      else if (kind !== Kind.StartTag) continue;
      else if (isClosed(page, row)) row += page.rows[row + Word.Link];
      else this.open.push({ page, row });
    }
    return true;
  }

  /** Lets go of the first page, and returns the next. */
  drop(page: Page): Page {
    const next = page.next as Page;
    page.next = undefined;
    while (this.open[this.firstOpen]?.page === page) this.open[this.firstOpen++] = undefined;
    if (2 * this.firstOpen > this.open.length) {
      this.open = this.open.slice(this.firstOpen);
      this.firstOpen = 0;
    }
    return next;
  }

  private close(endOrdinal: number): void {
    if (this.open.length === this.firstOpen) return;
    const { page, row } = this.open.pop() as OpenTag;
    page.rows[row + Word.Link] = endOrdinal - page.ordinalOf(row);
  }
}

/** Whether the end of the element that starts in `tag` has been scanned. */
export function isClosed(page: Page, tag: number): boolean {
  return page.rows[tag + Word.Link] > 0 || page.has(tag, Head.Empty);
}
