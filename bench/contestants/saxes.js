import { SaxesParser } from 'saxes';
import { writeAsText } from '../harness/chunks.js';
import { openWith } from '../harness/sinks.js';

function createParser(sink) {
  const parser = new SaxesParser({ position: false });
  parser.on('opentag', (tag) => openWith(sink, tag.name, tag.attributes));
  parser.on('text', (text) => sink.text(text));
  parser.on('cdata', (text) => sink.text(text));
  parser.on('closetag', () => sink.close());
  return parser;
}

export function stream(chunks, sink) {
  const parser = createParser(sink);
  writeAsText(chunks, parser);
  parser.close();
}

export function recover(text, sink) {
  const parser = createParser(sink);
  parser.on('error', () => {});
  parser.write(text).close();
}
