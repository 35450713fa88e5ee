import { NamespaceScopes } from '../reading/namespace-scopes.js';
import type { Page } from '../scanner/page.js';
import { type XmlNamespace, XmlNamespaceContext } from './namespace-context.js';

const NONE: readonly XmlNamespace[] = /* @__PURE__ */ Object.freeze([]);

/** A cursor's namespaces. Only the elements that declare any cost anything. */
export class Namespaces {
  context = new XmlNamespaceContext();
  /** The depth of the innermost open element that has declarations, or -1. */
  depth = -1;
  private readonly outerDepths: number[] = [];
  /** The same bindings as `context`, for a look-up in one step however many scopes there are. */
  private readonly scopes = new NamespaceScopes();

  /** Enters a start tag that may have declarations. */
  open(page: Page, tag: number, depth: number): void {
    const inner = this.context.inside(page, tag);
    if (inner === this.context) return;
    this.context = inner;
    this.outerDepths.push(this.depth);
    this.depth = depth;
    this.scopes.open(page, tag);
  }

  /** Leaves the element at `depth`. */
  close(): void {
    this.context = this.context.outer as XmlNamespaceContext;
    this.depth = this.outerDepths.pop() as number;
    this.scopes.close();
  }

  lookUp(prefix: string): string | null {
    return this.scopes.lookUp(prefix) || null;
  }

  /** The declarations of the innermost open element, whose depth is given. */
  declaredAt(depth: number): readonly XmlNamespace[] {
    return depth === this.depth ? this.context.declarations : NONE;
  }
}
