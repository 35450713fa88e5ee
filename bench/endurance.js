// A million parses of mixed sizes, with errors, limits and abandoned readers among them. It fails unless the
// heap and wasm memory stay level and every result is right. `--count 20000` makes a short run.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  createPushReader,
  createReader,
  parse,
  XmlEventType,
  XmlLimitError,
  XmlSyntaxError,
} from '../dist/index.js';

const SAMPLES = 20;
/** What may be gained between the run's second quarter and its last: a few bytes for each of a million parses. */
const MOST_GROWTH = 2e6;

const items = (count) => '<item id="7"><title>Crème &amp; brûlée</title><p:link/></item>'.repeat(count);
const feed = (content) => `<feed xmlns:p="urn:p">${content}</feed>`;
const SMALL = items(3);
const MEDIUM = Buffer.from(feed(items(1000)));
const LARGE = feed(items(30_000));
const HUGE_VALUE = `<a k="${'v'.repeat(2_000_000)}"/>`;
const BOMB = `<!DOCTYPE a [<!ENTITY b "${'x'.repeat(100)}"><!ENTITY c "${'&b;'.repeat(100)}">]><a>&c;</a>`;

function abandonReader(source) {
  const reader = createReader(source);
  for (let step = 0; step < 4; step++) reader.next();
}

function abandonPushReader(id) {
  const reader = createPushReader();
  reader.write(`<open${id}><inner><![CDATA[never ended`);
  while (reader.next() !== XmlEventType.INCOMPLETE);
}

/** Each is run once in so many turns. The `id` makes names that no earlier document had. */
const JOBS = [
  [1, (id) => assert.equal(parse(feed(`${SMALL}<n${id}>${id}</n${id}>`)).root.children[3].text, `${id}`)],
  [2, (id) => assert.equal(parse(Buffer.from(`<a xmlns:p${id}="u${id}">é${id}</a>`)).root.text, `é${id}`)],
  [3, (id) => assert.equal(parse(feed(`<a k=${id}>x & y${SMALL}`)).diagnostics.length, 3)],
  [5, (id) => assert.ok(parse(`<cut${id}><a k="1`).truncated)],
  [5, (id) => assert.throws(() => parse(`<a><b${id}></a>`, { strict: true }), XmlSyntaxError)],
  [
    7,
    (id) => assert.equal(parse(`<!DOCTYPE a [<!ENTITY e${id} "<b/>">]><a>&e${id};</a>`).root.nodes.length, 1),
  ],
  [7, () => abandonReader(feed(SMALL))],
  [7, abandonPushReader],
  [11, () => assert.throws(() => parse(feed(SMALL), { limits: { depth: 2 } }), XmlLimitError)],
  [13, () => assert.throws(() => parse(BOMB, { limits: { entityExpansion: 1000 } }), XmlLimitError)],
  [101, () => assert.equal(parse(MEDIUM).findAll('{urn:p}link').length, 1000)],
  [103, () => abandonReader(MEDIUM)],
  [1009, () => assert.equal(parse(LARGE).root.children.length, 30_000)],
  [1013, () => assert.equal(parse(HUGE_VALUE).root.attribute('k').length, 2_000_000)],
  [
    1019,
    () => assert.throws(() => parse(HUGE_VALUE, { limits: { markupLength: 1_500_000 } }), XmlLimitError),
  ],
  [1021, () => abandonReader(`<r>${HUGE_VALUE}<a><b/></a></r>`)],
];

/** The parser keeps its instances to itself, so their memories are noted as they are made. */
function watchWasmMemories() {
  const memories = new Set();
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, parameters) {
      const instance = new Instance(...parameters);
      memories.add(new WeakRef(instance.exports.memory));
      return instance;
    },
  });
  return () => {
    for (const memory of memories) if (memory.deref() === undefined) memories.delete(memory);
    return [...memories].reduce((sum, memory) => sum + memory.deref().buffer.byteLength, 0);
  };
}

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const wasmBytes = watchWasmMemories();

async function measure() {
  // An outsized document makes the parser drop its instance; this brings it back, so that samples are alike.
  parse('<warm/>');
  // A weak reference holds until the next turn, and buffers go one collection after their owners.
  for (let round = 0; round < 3; round++) {
    await nextTurn();
    collect();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return { heap: heapUsed + arrayBuffers, wasm: wasmBytes() };
}

const count = Number(parseArgs({ options: { count: { type: 'string', default: '1000000' } } }).values.count);
if (!Number.isInteger(count) || count < SAMPLES) {
  console.error(`--count must be a whole number, at least ${SAMPLES}`);
  process.exit(2);
}

const megabytes = (bytes) => (bytes / 1e6).toFixed(2);
const samples = [];
console.log('| Parses | Heap and buffers, MB | Wasm memory, MB |\n| ---: | ---: | ---: |');
for (let parses = 0, turn = 0; samples.length < SAMPLES;) {
  for (; parses < (count * (samples.length + 1)) / SAMPLES; turn++) {
    for (const [period, job] of JOBS) {
      if (turn % period !== 0) continue;
      job(turn);
      parses++;
    }
  }
  const { heap, wasm } = await measure();
  assert(wasm > 0, 'No wasm memory was seen, so it cannot be measured');
  samples.push({ heap, wasm });
  console.log(`| ${parses} | ${megabytes(heap)} | ${megabytes(wasm)} |`);
}

// The first quarter is the warm-up. The name table fills and starts afresh, so each quarter's least is compared.
const quarter = SAMPLES / 4;
console.log();
for (const key of ['heap', 'wasm']) {
  const least = (from) => Math.min(...samples.slice(from, from + quarter).map((sample) => sample[key]));
  const growth = least(3 * quarter) - least(quarter);
  console.log(`${key}: ${growth > MOST_GROWTH ? 'NOT level' : 'level'} (${megabytes(growth)} MB gained)`);
  if (growth > MOST_GROWTH) process.exitCode = 1;
}
