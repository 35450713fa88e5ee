import { SaxEventType, SAXParser } from 'sax-wasm';
// It leaves references as written, so it is lent saxen's decoder.
import { decode } from 'saxen';

const { OpenTag, CloseTagSignal, Text, Cdata } = SaxEventType;
const parser = new SAXParser(OpenTag | CloseTagSignal | Text | Cdata);

export async function setUp(wasm) {
  await parser.prepareWasm(wasm);
}

export function stream(chunks, sink) {
  parser.eventHandler = (type, detail) => {
    if (type === OpenTag) {
      sink.open(detail.name);
      for (const { name, value } of detail.attributes) sink.attribute(name.value, decode(value.value));
    } else if (type === CloseTagSignal) {
      sink.close();
    } else {
      sink.text(type === Text ? decode(detail.value) : detail.value);
    }
  };
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
}
