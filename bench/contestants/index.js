// A contestant's module exports what its jobs need, set to decode references and keep white space:
//
//   tree(text, options)       a tree; also treeFromBytes(bytes) if it reads bytes itself
//   walk(tree, sink)          passes every name and value to the sink (harness/sinks.js)
//   release(tree)             if its trees must be freed
//   stream(chunks, sink)      the same as walk, from chunks of bytes
//   object(text)              plain objects
//   recover(text, sink)       its most lenient reading, if that is not tree and walk
//   convert(text, job)        the input in another format, made before the clock starts
//   setUp(bytes)              called once with its `asset`
const TREE = ['string', 'bytes', 'read'];

function peer(name, module, jobs, more) {
  return { name, module, jobs, role: 'peer', ...more };
}

/** The subject comes first. Yardsticks are shown, but are not peers. */
export const CONTESTANTS = [
  { name: 'mendxml', module: 'mendxml', jobs: [...TREE, 'cursor', 'object'], role: 'subject' },
  peer('@svta/cml-xml', 'cml-xml', TREE),
  peer('txml', 'txml', [...TREE, 'object']),
  peer('libxml2-wasm', 'libxml2-wasm', TREE),
  peer('fast-xml-parser', 'fast-xml-parser', [...TREE, 'object']),
  peer('htmlparser2', 'htmlparser2', [...TREE, 'cursor']),
  peer('@rgrove/parse-xml', 'parse-xml', TREE),
  peer('@xmldom/xmldom', 'xmldom', TREE),
  peer('saxen', 'saxen', ['cursor']),
  peer('saxes', 'saxes', ['cursor']),
  peer('sax', 'sax', ['cursor']),
  peer('sax-wasm', 'sax-wasm', ['cursor'], { asset: 'sax-wasm/lib/sax-wasm.wasm' }),
  peer('@aws-sdk/xml-builder', 'aws-xml-builder', ['object']),
  peer('xml2js', 'xml2js', ['object']),
  { name: 'JSON.parse', module: 'json', jobs: [...TREE, 'object'], role: 'yardstick' },
  { name: 'pugixml', native: true, jobs: TREE, role: 'yardstick' },
];
