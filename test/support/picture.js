// Nodes written back as XML with nothing tidied: unlike `serialize`, it shows repeated attributes,
// illegal names and whatever stands outside the root just as the tree holds them.

const ESCAPES = { '&': '&amp;', '<': '&lt;', '"': '&quot;' };
const escape = (text, pattern) =>
  text.replace(pattern, (character) => ESCAPES[character] ?? `&#${character.codePointAt(0)};`);
const inText = (text) => escape(text, /[&<\uffff\p{Surrogate}]|(?![\n\t])\p{Control}/gu);
const attributesOf = ({ attributes }) =>
  attributes.map(({ name, value }) => ` ${name}="${escape(inText(value), /"/g)}"`).join('');

function pictureOfNode(node) {
  if (node.kind === 'text') return node.cdata ? `<![CDATA[${node.value}]]>` : inText(node.value);
  if (node.kind === 'comment') return `<!--${node.text}-->`;
  if (node.kind === 'instruction') return `<?${node.target} ${node.data}?>`;
  if (node.kind === 'head') return `<?xml${attributesOf(node)}?>`;
  const tag = `<${node.name}${attributesOf(node)}`;
  return node.nodes.length === 0 ? `${tag}/>` : `${tag}>${pictureOf(node)}</${node.name}>`;
}

/** The picture of all the nodes of a document, or inside an element. */
export function pictureOf({ nodes }) {
  return nodes.map(pictureOfNode).join('');
}

export function codesOf({ diagnostics }) {
  return diagnostics.map(({ code }) => code);
}
