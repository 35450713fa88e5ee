// Starts the server with each parser in turn, and loads it over the loopback address.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { parseArgs } from 'node:util';

const USAGE = 'Usage: node load-test.js [--seconds 5] [--requests 20000] [--json]';
const PARSERS = ['mendxml', 'fast-xml-parser'];
const CONNECTIONS = 8;
const PATIENCE = 30_000;

const item = (id) => `
  <item id="${id}" state="open">
    <title>Order ${id}: fish &amp; chips</title>
    <link>https://example.com/orders/${id}</link>
    <price currency="EUR">${id % 90}.50</price>
    <note>Leave it at the side door, and ring twice.</note>
  </item>`;
const UPLOAD = Buffer.from(`<orders>${Array.from({ length: 400 }, (_, id) => item(id)).join('')}\n</orders>`);

async function post(port, agent) {
  const options = { host: '127.0.0.1', port, agent, method: 'POST', signal: AbortSignal.timeout(PATIENCE) };
  const [response] = await once(request(options).end(UPLOAD), 'response');
  const body = await buffer(response);
  assert.equal(response.statusCode, 200);
  return body;
}

/** Each connection posts again as soon as it has its answer, until the time or the requests are used up. */
async function load(send, seconds, requests) {
  const latencies = [];
  const start = performance.now();
  let sent = 0;
  const keepPosting = async () => {
    while (sent++ < requests && performance.now() - start < seconds * 1000) {
      const before = performance.now();
      await send();
      latencies.push(performance.now() - before);
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, keepPosting));
  latencies.sort((first, second) => first - second);
  return {
    requests: latencies.length,
    'requests/s': Math.round((1000 * latencies.length) / (performance.now() - start)),
    'p99 ms': Math.round(10 * latencies[Math.ceil(0.99 * latencies.length) - 1]) / 10,
  };
}

async function measure(parser, seconds, requests) {
  const server = fork(new URL('server.js', import.meta.url), ['--port', '0', '--parser', parser], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const message = async () => (await once(server, 'message', { signal: AbortSignal.timeout(PATIENCE) }))[0];
  const agent = new Agent({ keepAlive: true });
  try {
    const { port } = await message();
    const send = () => post(port, agent);
    const answer = JSON.parse(await send());
    // A fifth as much again comes first and is not counted, while the threads' code is compiled.
    await load(send, seconds / 5, requests / 5);
    const figures = await load(send, seconds, requests);
    server.send('report');
    return { answer, figures: { ...figures, 'peak MB': Math.round((await message()).peakMegabytes) } };
  } finally {
    agent.destroy();
    server.kill();
  }
}

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '5' },
    requests: { type: 'string', default: '20000' },
    json: { type: 'boolean' },
  },
});
const bounds = [Number(values.seconds), Number(values.requests)];
if (!bounds.every((bound) => bound > 0 && Number.isFinite(bound))) {
  console.error(USAGE);
  process.exit(2);
}

const table = {};
let firstAnswer;
for (const parser of PARSERS) {
  const { answer, figures } = await measure(parser, ...bounds);
  assert.deepEqual(answer, (firstAnswer ??= answer), 'The parsers must do the same work');
  table[parser] = figures;
}
if (values.json) console.log(JSON.stringify(table));
else {
  console.log(`Uploads of ${Math.round(UPLOAD.length / 1000)} KB on ${CONNECTIONS} connections`);
  console.table(table);
}
