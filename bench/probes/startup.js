// Usage: node startup.js mendxml|fast-xml-parser import|require
// Prints the milliseconds from before the import to after the first value is read.
import { createRequire } from 'node:module';

const [name, method] = process.argv.slice(2);
const load = method === 'require' ? createRequire(import.meta.url) : (specifier) => import(specifier);
const INPUT = '<?xml version="1.0"?><reply status="ok"><key>a &amp; b</key></reply>';

const start = performance.now();
const value =
  name === 'mendxml'
    ? (await load('../../dist/index.js')).parse(INPUT).root.text
    : new (await load(name)).XMLParser().parse(INPUT).reply.key;
const elapsed = performance.now() - start;
if (value !== 'a & b') throw new Error(`${name} read ${value}`);
console.log(elapsed);
