// Prints a file's tree and its repairs: npm start [-- FILE]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse } from 'mendxml';

/** The input is someone else's text, so its control characters must not reach the terminal. */
const show = (text) =>
  text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
const quoted = (text) => show(JSON.stringify(text));

function readInput(file) {
  if (file === undefined) return readFileSync(new URL('broken-feed.xml', import.meta.url));
  // npm runs scripts in the project's folder, and says in INIT_CWD where the user was.
  return readFileSync(resolve(process.env.INIT_CWD ?? '.', file));
}

function printTree(document) {
  const pending = document.nodes.map((node) => [node, '']).reverse();
  while (pending.length > 0) {
    const [node, indent] = pending.pop();
    if (node.kind === 'text' && node.value.trim() !== '') console.log(indent + quoted(node.value.trim()));
    if (node.kind !== 'element') continue;
    const attributes = node.attributes.map(({ name, value }) => ` ${show(name)}=${quoted(value)}`);
    console.log(indent + show(node.name) + attributes.join(''));
    for (const child of node.nodes.toReversed()) pending.push([child, `${indent}  `]);
  }
}

try {
  const document = parse(readInput(process.argv[2]));
  printTree(document);
  console.log(document.diagnostics.length === 0 ? '\nNo repairs were needed.' : '\nRepairs:');
  for (const { line, column, code, message } of document.diagnostics)
    console.log(`${line}:${column} ${code}: ${message}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
