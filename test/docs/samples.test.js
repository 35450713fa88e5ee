// Runs every js sample of the README and of docs/ as a user would: as a module of its own, beside a feed.xml.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const FEED = `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>News</title>
    <item><title>First</title><link>https://example.com/1</link></item>
    <item><title>Second</title><link>https://example.com/2</link></item>
  </channel>
</rss>
`;

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md') && existsSync(join(ROOT, name)),
);
const samples = pages.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return Array.from(text.matchAll(/^ *```js\n([^]*?)^ *```$/gm), ({ 1: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
});

/** Comments that give output: one after a `console.log` on its line, and the lines of them right below. */
function promisedOutput(code) {
  const comments = code.matchAll(/console\.log\(.*?(?:; \/\/ (.*))?\n((?: *\/\/ .*\n)*)/g);
  return Array.from(comments).flatMap(([, beside, below]) => [
    ...(beside === undefined ? [] : [beside]),
    ...Array.from(below.matchAll(/\/\/ (.*)/g), ([, line]) => line),
  ]);
}

const withoutSpace = (text) => text.replace(/\s/g, '');

test('there are samples, and some promise output', () => {
  expect(samples.flatMap(({ code }) => promisedOutput(code))).not.toEqual([]);
});

test.each(samples.map(({ place, code }) => [place, code]))(
  'the sample at %s prints what it says',
  (_, code) => {
    const folder = folderWith({ 'feed.xml': FEED, 'sample.mjs': code });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/mendxml'), 'junction');
    const output = execFileSync(process.execPath, ['sample.mjs'], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
      stdio: 'pipe',
    });
    for (const line of promisedOutput(code)) expect(withoutSpace(output)).toContain(withoutSpace(line));
  },
);
