// Answers each posted XML document with its JSON: node server.js [--port 8080] [--parser mendxml]
import { createServer } from 'node:http';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Piscina } from 'piscina';

const LARGEST_UPLOAD = 10_000_000;
const LONGEST_QUEUE = 64;

const { values } = parseArgs({
  options: { port: { type: 'string', default: '8080' }, parser: { type: 'string', default: 'mendxml' } },
});
const threads = availableParallelism();
const pool = new Piscina({
  filename: new URL(`parsers/${values.parser}.js`, import.meta.url).href,
  minThreads: threads,
  maxThreads: threads,
  maxQueue: LONGEST_QUEUE,
});

const refusal = (status, error) => [status, JSON.stringify({ error })];

/** The body in a buffer of its own, which can be handed to a thread without a copy; or nothing, if it is too large. */
async function readBody(request) {
  const chunks = [];
  let size = 0;
  // The rest of an oversized body is read and dropped, so that the client gets to see the refusal.
  for await (const chunk of request) if ((size += chunk.length) <= LARGEST_UPLOAD) chunks.push(chunk);
  if (size > LARGEST_UPLOAD) return undefined;
  const body = Buffer.allocUnsafeSlow(size);
  chunks.reduce((at, chunk) => at + chunk.copy(body, at), 0);
  return body;
}

async function answer(request) {
  if (request.method !== 'POST') return refusal(405, 'POST an XML document to this address.');
  const body = await readBody(request);
  if (body === undefined) return refusal(413, `An upload may have at most ${LARGEST_UPLOAD} bytes.`);
  if (pool.queueSize >= LONGEST_QUEUE) return refusal(503, 'The server is busy. Try again shortly.');
  return [200, await pool.run(body, { transferList: [body.buffer] })];
}

const server = createServer(async (request, response) => {
  const [status, json] = await answer(request).catch((error) => refusal(422, error.message));
  response.writeHead(status, { 'content-type': 'application/json' }).end(json);
});

server.listen(Number(values.port), '127.0.0.1', () => {
  const { port } = server.address();
  console.log(`Listening on http://127.0.0.1:${port}/`);
  process.send?.({ port });
});

// Under the load test: report the peak of memory when asked, and never outlive it.
process.on('message', () => process.send({ peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
process.on('disconnect', () => process.exit());
