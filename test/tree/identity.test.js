import fc from 'fast-check';
import { parse } from 'mendxml';
import { expect, test } from 'vitest';
import { brokenDocuments, check, wellFormedDocuments } from '../support/documents.js';

/** Every node that `nodes` leads to, in document order, going only into the elements that `enters` picks. */
function walk(parent, enters, found = []) {
  for (const node of parent.nodes) {
    found.push(node);
    if (node.kind === 'element' && enters()) walk(node, enters, found);
  }
  return found;
}

function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(actual.every((node, index) => node === expected[index])).toBe(true);
}

test('a search finds the objects that any part of a walk has made, and the rest of the walk finds its own', () => {
  const documents = fc.oneof(wellFormedDocuments, brokenDocuments);
  check(
    fc.property(documents, fc.infiniteStream(fc.boolean()), fc.boolean(), (xml, choices, isPaged) => {
      const document = parse(xml, isPaged ? { windowSize: 16 } : undefined);
      const before = walk(document, () => choices.next().value);
      const { comments, heads } = document;
      const elements = document.findAll('*');
      const after = walk(document, () => true);
      const ofKind = (kind) => after.filter((node) => node.kind === kind);
      expect(before.every((node) => after.includes(node))).toBe(true);
      expectSame(elements, ofKind('element'));
      expectSame(comments, ofKind('comment'));
      expectSame(heads, ofKind('head'));
      for (const element of elements) {
        expect(element.children).toBe(element.children);
        expect(element.texts).toBe(element.texts);
        expect(element.attributes).toBe(element.attributes);
        expect(element.children.every((child) => child.parent === element)).toBe(true);
      }
    }),
  );
});

test('a step upwards from the depths of a walk comes to the walked elements', () => {
  const path = [parse(`${'<a>'.repeat(9000)}${'</a>'.repeat(9000)}`).root];
  while (path.at(-1).nodes.length > 0) path.push(path.at(-1).nodes[0]);
  expectSame(
    path.slice(1).map(({ parent }) => parent),
    path.slice(0, -1),
  );
});

test('a search ends even if a list of nodes has been changed', () => {
  const { root } = parse('<r><a/></r>');
  const [a] = root.nodes;
  root.nodes.push(root, 'text', null);
  expect(root.find('a')).toBe(a);
});
