import { splitIntoChunks } from './chunks.js';
import { digestObject, digestShapes } from './digest.js';
import { CountingSink, shapesOf } from './sinks.js';

const decoder = new TextDecoder();
const sink = new CountingSink();

function treeJob(parser, build, timedSink) {
  const use = (target) => {
    const tree = build();
    if (target !== undefined) parser.walk(tree, target);
    parser.release?.(tree);
    return tree;
  };
  return { run: () => use(timedSink), digest: () => digestShapes(shapesOf(use)) };
}

function stringJob(parser, bytes, options, timedSink) {
  const text = decoder.decode(bytes);
  return treeJob(parser, () => parser.tree(text, options), timedSink);
}

/** `prepare` returns `run`, which is timed, and `digest`, which sums up what the same calls read. */
export const JOBS = {
  string: {
    title: 'String to tree',
    prepare: (parser, bytes, options) => stringJob(parser, bytes, options, undefined),
  },
  read: {
    title: 'Tree, then every name and value read',
    prepare: (parser, bytes, options) => stringJob(parser, bytes, options, sink),
  },
  bytes: {
    title: 'Bytes to tree',
    prepare(parser, bytes, options) {
      const fromBytes = parser.treeFromBytes ?? (() => parser.tree(decoder.decode(bytes)));
      return treeJob(parser, () => fromBytes(bytes, options), undefined);
    },
  },
  cursor: {
    title: 'Cursor over 64 KB chunks, every name and value read',
    prepare(parser, bytes) {
      const chunks = splitIntoChunks(bytes);
      const read = (target) => parser.stream(chunks, target);
      return { run: () => read(sink), digest: () => digestShapes(shapesOf(read)) };
    },
  },
  object: {
    title: 'String to plain objects',
    prepare(parser, bytes) {
      const text = decoder.decode(bytes);
      const run = () => parser.object(text);
      return { run, digest: () => digestObject(run()) };
    },
  },
};

/** Reads broken text in the most lenient way that a parser has. */
export function recover(parser, text, target) {
  if (parser.recover) parser.recover(text, target);
  else if (parser.tree) treeJob(parser, () => parser.tree(text), target).run();
  else parser.stream([new TextEncoder().encode(text)], target);
}
