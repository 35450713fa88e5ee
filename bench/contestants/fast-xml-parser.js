import { XMLParser } from 'fast-xml-parser';
import { openWith } from '../harness/sinks.js';

// `htmlEntities` is also its switch for numeric references.
const OPTIONS = {
  ignoreAttributes: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  maxNestedTags: 10_000,
};
const ATTRIBUTES = ':@';
const treeParser = new XMLParser({ ...OPTIONS, preserveOrder: true, attributeNamePrefix: '' });
const objectParser = new XMLParser(OPTIONS);

export function tree(text) {
  return treeParser.parse(text);
}

export function walk(nodes, sink) {
  for (const node of nodes) {
    for (const key in node) {
      if (key === '#text') {
        sink.text(node[key]);
      } else if (key !== ATTRIBUTES) {
        openWith(sink, key, node[ATTRIBUTES]);
        walk(node[key], sink);
        sink.close();
      }
    }
  }
}

export function object(text) {
  return objectParser.parse(text);
}
