import sax from 'sax';
import { writeAsText } from '../harness/chunks.js';
import { openWith } from '../harness/sinks.js';

function createParser(strict, sink) {
  const parser = sax.parser(strict, { position: false });
  parser.onopentag = (tag) => openWith(sink, tag.name, tag.attributes);
  parser.ontext = parser.oncdata = (text) => sink.text(text);
  parser.onclosetag = () => sink.close();
  return parser;
}

export function stream(chunks, sink) {
  const parser = createParser(true, sink);
  writeAsText(chunks, parser);
  parser.close();
}

export function recover(text, sink) {
  const parser = createParser(false, sink);
  // Loose mode would otherwise put every name in upper case.
  parser.looseCase = 'toString';
  parser.onerror = () => parser.resume();
  parser.write(text).close();
}
