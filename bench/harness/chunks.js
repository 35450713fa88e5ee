const CHUNK_SIZE = 64 * 1024;

export function splitIntoChunks(bytes) {
  const count = Math.ceil(bytes.length / CHUNK_SIZE);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * CHUNK_SIZE, (i + 1) * CHUNK_SIZE));
}

// What a Node stream with an encoding uses. It is quicker there than a streaming `TextDecoder`.
const nodeDecoding = globalThis.Buffer && globalThis.process?.getBuiltinModule?.('node:string_decoder');
const nodeDecoder = nodeDecoding && new nodeDecoding.StringDecoder();
const webDecoder = new TextDecoder();

/** Feeds bytes to a parser that takes only strings. */
export function writeAsText(chunks, parser) {
  for (const chunk of chunks) {
    parser.write(nodeDecoder ? nodeDecoder.write(chunk) : webDecoder.decode(chunk, { stream: true }));
  }
}
