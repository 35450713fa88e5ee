import { parseDocument, Parser } from 'htmlparser2';
import { writeAsText } from '../harness/chunks.js';
import { openWith } from '../harness/sinks.js';

const OPTIONS = { xmlMode: true };

export function tree(text) {
  return parseDocument(text, OPTIONS);
}

export function walk(parent, sink) {
  for (const node of parent.children) {
    if (node.type === 'text') {
      sink.text(node.data);
    } else if (node.type === 'cdata') {
      walk(node, sink);
    } else if (node.attribs !== undefined) {
      openWith(sink, node.name, node.attribs);
      walk(node, sink);
      sink.close();
    }
  }
}

export function stream(chunks, sink) {
  const handlers = {
    onopentag: (name, attributes) => openWith(sink, name, attributes),
    ontext: (text) => sink.text(text),
    onclosetag: () => sink.close(),
  };
  const parser = new Parser(handlers, OPTIONS);
  writeAsText(chunks, parser);
  parser.end();
}
