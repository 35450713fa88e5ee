// Usage: node --expose-gc memory.js FILE string|bytes [OPTIONS]
// Prints what an unwalked tree holds, its text included, and the peak of the process, each per byte of input.
import { readFileSync } from 'node:fs';
import { parse } from '../../dist/index.js';

/** Small documents are held many times over, so that they outweigh the noise. */
const LEAST_TOTAL = 16e6;

const [file, kind, options = '{}'] = process.argv.slice(2);
const bytes = readFileSync(file);
const parseCopy = () => parse(kind === 'string' ? bytes.toString() : bytes, JSON.parse(options));

function held() {
  // Buffers are given back one collection after their owners.
  for (let i = 0; i < 3; i++) globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

parse('<warm/>');
const before = held();
const residentBefore = process.memoryUsage.rss();
const documents = [parseCopy()];
while (documents.length * bytes.length < LEAST_TOTAL) documents.push(parseCopy());
const peak = process.resourceUsage().maxRSS * 1024 - residentBefore;
// A large document makes the parser drop its wasm instance, which `before` counted; this brings it back.
parse('<warm/>');
const retained = held() - before;
const total = documents.length * bytes.length;
console.log(JSON.stringify({ retained: retained / total, peak: peak / total }));
