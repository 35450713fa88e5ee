import { DOMParser, Node } from '@xmldom/xmldom';

const parser = new DOMParser({ locator: false, onError() {} });

export function tree(text) {
  return parser.parseFromString(text, 'text/xml');
}

export function walk(parent, sink) {
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === Node.TEXT_NODE || node.nodeType === Node.CDATA_SECTION_NODE) {
      sink.text(node.data);
    } else if (node.nodeType === Node.ELEMENT_NODE) {
      sink.open(node.nodeName);
      const { attributes } = node;
      for (let i = 0; i < attributes.length; i++) sink.attribute(attributes[i].name, attributes[i].value);
      walk(node, sink);
      sink.close();
    }
  }
}
