import type { AttributeLists, DefaultAttribute } from '../values/attribute-lists.js';
import { type AttributeDeclaration, collapseSpaces } from './declarations.js';

const NO_DEFAULTS: readonly DefaultAttribute[] = [];
const NAMESPACE_MATTER = /^xmlns$|^(?!xml:).*:/;

/** The effect of a DTD's attribute-list declarations on a document. */
export class DeclaredAttributes implements AttributeLists {
  /** Some default or type bears on namespaces, of which the scanner knows nothing. */
  affectsNamespaces = false;
  private hasTypes = false;
  private readonly defaultsByElement = new Map<string, DefaultAttribute[]>();

  constructor(private readonly lists: ReadonlyMap<string, ReadonlyMap<string, AttributeDeclaration>>) {
    for (const [element, list] of lists) {
      const defaults: DefaultAttribute[] = [];
      for (const { name, type, value } of list.values()) {
        if (value !== undefined) defaults.push({ name, value });
        if (type !== 'CDATA') this.hasTypes = true;
        const matters = value !== undefined || (type !== 'CDATA' && name.startsWith('xmlns'));
        if (matters && NAMESPACE_MATTER.test(name)) this.affectsNamespaces = true;
      }
      if (defaults.length > 0) this.defaultsByElement.set(element, defaults);
    }
  }

  get hasDefaults(): boolean {
    return this.defaultsByElement.size > 0;
  }

  get hasEffect(): boolean {
    return this.hasTypes || this.hasDefaults;
  }

  normalise(element: string, attribute: string, value: string): string {
    if (!this.hasTypes || !value.includes(' ')) return value;
    return (this.lists.get(element)?.get(attribute)?.type ?? 'CDATA') === 'CDATA'
      ? value
      : collapseSpaces(value);
  }

  defaults(element: string): readonly DefaultAttribute[] {
    return this.defaultsByElement.get(element) ?? NO_DEFAULTS;
  }
}
