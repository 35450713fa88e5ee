import type { XmlElement } from './element.js';

/** `JSON.stringify` recurses, so what lies deeper than this is given as its source instead of as nodes. */
const DEEPEST = 500;

function shallow(element: XmlElement): { kind: string; name: string; attributes: object[] } {
  return {
    kind: element.kind,
    name: element.name,
    attributes: element.attributes.map((attribute) => attribute.toJSON()),
  };
}

/** An element and all inside it as plain data. */
export function elementToJson(root: XmlElement): object {
  const result = { ...shallow(root), nodes: [] as object[] };
  const pending = [{ element: root, nodes: result.nodes, depth: 1 }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (const node of next.element.nodes) {
      if (node.kind !== 'element') next.nodes.push(node.toJSON());
      else if (next.depth === DEEPEST) next.nodes.push({ ...shallow(node), innerRaw: node.innerRaw });
      else {
        const nodes: object[] = [];
        next.nodes.push({ ...shallow(node), nodes });
        pending.push({ element: node, nodes, depth: next.depth + 1 });
      }
    }
  }
  return result;
}
