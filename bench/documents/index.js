import { isUtf8 } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { scratchPath } from '../harness/scratch.js';
import { UsageError } from '../usage-error.js';
import { EVERYDAY } from './everyday.js';

/** Puts text in a temporary file, where a contestant's process can read it. */
export function saveDocument(name, text) {
  const file = scratchPath(`${name.replace(/\W+/g, '-')}.xml`);
  writeFileSync(file, text);
  return { name, file, size: Buffer.byteLength(text) };
}

function openDocument(file) {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${error.code}`);
  }
  if (!isUtf8(bytes)) throw new UsageError(`${file} is not in UTF-8, which is all that most peers read`);
  return { name: basename(file), file, size: bytes.length };
}

/** The files given, or else generated ones, each as `{ name, file, size }`. */
export function chooseDocuments({ files }) {
  if (files.length > 0) return files.map(openDocument);
  return Object.entries(EVERYDAY).map(([name, generate]) => saveDocument(name, generate()));
}
