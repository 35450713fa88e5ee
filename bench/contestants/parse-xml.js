import { parseXml } from '@rgrove/parse-xml';
import { openWith } from '../harness/sinks.js';

export function tree(text) {
  return parseXml(text);
}

export function walk(parent, sink) {
  for (const node of parent.children) {
    if (node.type === 'text') {
      sink.text(node.text);
    } else if (node.type === 'element') {
      openWith(sink, node.name, node.attributes);
      walk(node, sink);
      sink.close();
    }
  }
}
