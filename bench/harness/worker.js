// A contestant's process: one JSON request a line on standard input, one answer a line on standard output.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { createInterface } from 'node:readline';

const [module, flag] = process.argv.slice(2);
if (flag === '--no-buffer') delete globalThis.Buffer;

const { createSession } = await import('./session.js');
const answer = createSession(() => import(`../contestants/${module}.js`), readFileSync);
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(JSON.parse(line))));
}
