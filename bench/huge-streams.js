// Streams 5 GB of records and a text node of 1 GB, each in a process of its own, and fails unless memory stays
// under the bound and the offsets and lines that it checks are right. `--scale 0.01` runs a hundredth of it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createReader, records, XmlEventType } from '../dist/index.js';

const MOST_RESIDENT = 150e6;
const CHUNK_SIZE = 64 * 1024;
const OPENING = '<feed xmlns="urn:feed">\n';
const CLOSING = '</feed>\n';
const LINES_PER_RECORD = 5;
const ID_DIGITS = 10;
const RECORD = `<item id="${'0'.repeat(ID_DIGITS)}">
  <title>Crème brûlée &amp; other puddings</title>
  <price currency="EUR">12.50</price>
  <summary>${'Custard under a lid of burnt sugar. '.repeat(10)}</summary>
</item>
`;
/** It is the stream's only fault, so its diagnostic tests the place of something past 2^32. */
const LAST_RECORD = '<item>&</item>\n';

/** The document as chunks of bytes, with a number in each record. One buffer serves for all. */
function* recordChunks(count) {
  const size = Buffer.byteLength(RECORD);
  const perChunk = Math.floor(CHUNK_SIZE / size);
  const chunk = Buffer.from(RECORD.repeat(perChunk));
  yield Buffer.from(OPENING);
  for (let first = 0; first < count; first += perChunk) {
    const inChunk = Math.min(perChunk, count - first);
    for (let index = 0; index < inChunk; index++)
      chunk.latin1Write(String(first + index).padStart(ID_DIGITS, '0'), index * size + '<item id="'.length);
    yield chunk.subarray(0, inChunk * size);
  }
  yield Buffer.from(LAST_RECORD + CLOSING);
}

function planRecords(bytes) {
  const count = Math.ceil(bytes / Buffer.byteLength(RECORD));
  const startOf = (index) => OPENING.length + index * RECORD.length;
  const lineOf = (index) => 2 + index * LINES_PER_RECORD;
  const fault = { code: 'bare-ampersand', start: startOf(count) + 6, line: lineOf(count), column: 7 };
  const faults = [];
  const onDiagnostic = ({ code, start, line, column }) => faults.push({ code, start, line, column });
  const finish = (seen) => {
    assert.deepEqual([seen, faults], [count + 1, [fault]]);
    return fault;
  };
  return { count, startOf, lineOf, onDiagnostic, finish };
}

async function byRecords(bytes) {
  const { count, startOf, onDiagnostic, finish } = planRecords(bytes);
  let seen = 0;
  for await (const item of records(recordChunks(count), '{urn:feed}item', { onDiagnostic })) {
    assert.equal(item.start, startOf(seen));
    if (seen < count) assert.equal(Number(item.attribute('id')), seen);
    if (seen < count) assert.equal(item.child('price').text, '12.50');
    seen++;
  }
  return finish(seen);
}

function byCursor(bytes) {
  const { count, startOf, lineOf, onDiagnostic, finish } = planRecords(bytes);
  const reader = createReader(recordChunks(count), { onDiagnostic });
  let seen = 0;
  for (; reader.moveToStartElement('item'); seen++) {
    if (seen < count) assert.equal(reader.getAttributeAsInt(0), seen);
    if (seen % 1000 === 0 || seen === count) {
      const { offset, line, column } = reader.getLocationInfo().start;
      assert.deepEqual([offset, line, column], [startOf(seen), lineOf(seen), 1]);
    }
    reader.skipElement();
  }
  return finish(seen);
}

function oneText(bytes) {
  const line = `${'text '.repeat(24)}&amp; x\n`;
  const chunk = Buffer.from(line.repeat(CHUNK_SIZE / line.length));
  const chunks = Math.ceil(bytes / chunk.length);
  const lines = chunks * (chunk.length / line.length);
  function* source() {
    yield Buffer.from('<a>');
    for (let count = 0; count < chunks; count++) yield chunk;
    yield Buffer.from('</a>');
  }
  const reader = createReader(source(), { strict: true });
  let length = 0;
  reader.nextTag();
  while (reader.next() === XmlEventType.CHARACTERS) length += reader.getText().length;
  const { offset: start, line: lastLine } = reader.getLocationInfo().start;
  assert.deepEqual(
    [length, start, lastLine],
    [lines * (line.length - 4), 3 + lines * line.length, lines + 1],
  );
  return { start, line: lastLine };
}

const JOBS = {
  records: { title: 'Records, with `records`', bytes: 5e9, run: byRecords },
  cursor: { title: 'Records, with the cursor', bytes: 5e9, run: byCursor },
  text: { title: 'One text node', bytes: 1e9, run: oneText },
};

async function runHere(job, scale) {
  const began = performance.now();
  const bytes = job.bytes * scale;
  const { start, line } = await job.run(bytes);
  const speed = bytes / (performance.now() - began) / 1e3;
  const resident = process.resourceUsage().maxRSS * 1024;
  const figures = [bytes / 1e6, speed, resident / 1e6, start, line].map((n) =>
    Math.round(n).toLocaleString('en'),
  );
  console.log(`| ${[job.title, ...figures].join(' | ')} |`);
  assert.ok(resident < MOST_RESIDENT, `Resident memory must stay under ${MOST_RESIDENT / 1e6} MB`);
}

const { values } = parseArgs({
  options: { scale: { type: 'string', default: '1' }, job: { type: 'string' } },
});
assert.ok(Number(values.scale) > 0, '--scale takes a positive number');
if (values.job !== undefined) {
  assert.ok(Object.hasOwn(JOBS, values.job), `--job takes ${Object.keys(JOBS).join(', ')}`);
  await runHere(JOBS[values.job], Number(values.scale));
} else {
  console.log('| Stream | MB | MB/s | Peak resident MB | Last offset checked | Its line |');
  console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
  for (const job of Object.keys(JOBS)) {
    const options = [fileURLToPath(import.meta.url), '--job', job, '--scale', values.scale];
    if (spawnSync(process.execPath, options, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
