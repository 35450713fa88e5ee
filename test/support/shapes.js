// A parser-neutral picture of a tree: [name, [[attribute, value], ...], ...children], where a child is a
// string or another such array. Comments and instructions are left out, and adjacent text is joined.
import { SaxesParser } from 'saxes';

export function addText(shape, text) {
  if (text === '') return;
  if (shape.length > 2 && typeof shape.at(-1) === 'string') shape[shape.length - 1] += text;
  else shape.push(text);
}

/** The shape of an XmlElement. */
export function shapeOf(element) {
  const shape = [element.name, element.attributes.map(({ name, value }) => [name, value])];
  for (const node of element.nodes) {
    if (node.kind === 'element') shape.push(shapeOf(node));
    else if (node.kind === 'text') addText(shape, node.value);
  }
  return shape;
}

/** The shape of the root as saxes, an independent strict parser, reads it. It throws on malformed input. */
export function shapeBySaxes(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [['', []]];
  const text = (value) => open.length > 1 && addText(open.at(-1), value);
  let attributes = [];
  parser.on('attribute', ({ name, value }) => attributes.push([name, value]));
  parser.on('opentag', ({ name }) => {
    const shape = [name, attributes];
    attributes = [];
    open.at(-1).push(shape);
    open.push(shape);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', text);
  parser.on('cdata', text);
  parser.write(xml).close();
  return open[0][2];
}

/** Everything that can be asked of a node, as plain data. */
export function dumpNode(node) {
  const { kind, start, end } = node;
  const attributes = node.attributes?.map((a) => [
    a.name,
    a.value,
    a.namespaceURI,
    a.nameStart,
    a.valueStart,
    a.valueEnd,
  ]);
  if (kind === 'element')
    return [kind, start, end, node.name, node.namespaceURI, attributes, node.nodes.map(dumpNode)];
  return [kind, start, end, node.value ?? node.text ?? node.data, node.cdata ?? node.target, attributes];
}

export function dumpDocument({ nodes, diagnostics, wellFormed, truncated, source }) {
  return { nodes: nodes.map(dumpNode), diagnostics, wellFormed, truncated, source };
}
