import {
  declaredPrefix,
  NamespaceScopes,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../reading/namespace-scopes.js';
import type { XmlAttribute } from '../tree/attribute.js';
import { localNameOf, prefixOf } from '../values/names.js';
import { legalCharacters, legalName, writeAttribute } from './legal-text.js';
import { trimSpace } from './white-space.js';

interface Attribute {
  name: string;
  readonly value: string;
}

/** The namespace that is made up for a prefix that nothing declares begins with this. */
const UNDECLARED = 'urn:x-undeclared:';
/** A value such as that of `xsi:type`, which needs its prefix as much as a name does. */
const PREFIXED_VALUE = /^([^\s:]+):[^\s:/]+$/;

/** A namespace as it is compared. Some parsers trim it. */
function namespaceOf(value: string): string {
  return trimSpace(legalCharacters(value));
}

function mayBind(prefix: string, value: string): boolean {
  if (prefix === 'xml') return value === XML_NAMESPACE;
  const uri = namespaceOf(value);
  return (
    prefix !== 'xmlns' && uri !== XML_NAMESPACE && uri !== XMLNS_NAMESPACE && (uri !== '' || prefix === '')
  );
}

/** Makes a name that begins with `xmlns` an ordinary one. */
function disarm(name: string): string {
  return `xmlns_${name.slice('xmlns:'.length)}`;
}

/** Writes the names and attributes of one outermost element and all inside it, so that they obey Namespaces in XML. */
export class TagWriter {
  private readonly scopes = new NamespaceScopes();
  /** The bindings that are needed and that nothing written so far supplies. */
  private readonly missing = new Map<string, string>();

  /** `inherited` says what a prefix meant around the outermost element. */
  constructor(private readonly inherited: (prefix: string) => string | undefined) {}

  /** Enters an element, and returns its name and its attributes as they are to be written. */
  open(writtenName: string, written: readonly XmlAttribute[]): [name: string, attributes: string] {
    this.scopes.enter();
    const attributes = written.map(({ name, value }) => this.declared({ name: legalName(name), value }));
    let name = legalName(writtenName);
    if (prefixOf(name) === 'xmlns') name = disarm(name);
    const prefix = prefixOf(name);
    if (prefix === undefined) this.inherit('');
    else this.resolve(prefix);
    return [name, attributes.length === 0 ? '' : this.writeAttributes(attributes)];
  }

  close(): void {
    this.scopes.close();
  }

  /** What the outermost start tag must have added to it, once everything inside has been written. */
  missingDeclarations(): string {
    let text = '';
    for (const [prefix, uri] of this.missing)
      text += writeAttribute(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);
    return text;
  }

  private declared(attribute: Attribute): Attribute {
    const prefix = declaredPrefix(attribute.name);
    if (prefix === undefined) return attribute;
    if (mayBind(prefix, attribute.value)) this.scopes.declare(prefix, attribute.value);
    else attribute.name = disarm(attribute.name);
    return attribute;
  }

  /** What a prefix stands for here, if that is declared inside or around the outermost element. */
  private inherit(prefix: string): string | undefined {
    const known = this.scopes.lookUp(prefix) ?? this.missing.get(prefix);
    if (known !== undefined) return known;
    const uri = this.inherited(prefix);
    if (uri === undefined || !mayBind(prefix, uri)) return undefined;
    this.missing.set(prefix, uri);
    return uri;
  }

  private resolve(prefix: string): string {
    let uri = this.inherit(prefix);
    if (uri === undefined) this.missing.set(prefix, (uri = UNDECLARED + encodeURIComponent(prefix)));
    return uri;
  }

  /** Two attributes are the same one if this is the same. */
  private identity(name: string): string {
    const prefix = prefixOf(name);
    return prefix === undefined ? name : `${localNameOf(name)} ${namespaceOf(this.resolve(prefix))}`;
  }

  /** The first of each name keeps it. A repeat is left out if it says the same, and is numbered if not. */
  private writeAttributes(attributes: readonly Attribute[]): string {
    const identities = attributes.map(({ name }) => this.identity(name));
    const taken = new Set(identities);
    const firsts = new Map<string, { readonly value: string; count: number }>();
    let text = '';
    attributes.forEach(({ name, value }, index) => {
      const valuePrefix = PREFIXED_VALUE.exec(value)?.[1];
      if (valuePrefix !== undefined && valuePrefix === legalName(valuePrefix)) this.inherit(valuePrefix);
      const first = firsts.get(identities[index]);
      if (first === undefined) {
        firsts.set(identities[index], { value, count: 1 });
        text += writeAttribute(name, value);
      } else if (first.value !== value) {
        const stem = declaredPrefix(name) === undefined ? name : disarm(name);
        let numbered: string;
        do numbered = `${stem}_${++first.count}`;
        while (taken.has(this.identity(numbered)));
        taken.add(this.identity(numbered));
        text += writeAttribute(numbered, value);
      }
    });
    return text;
  }
}
