import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';

const SCRIPT = fileURLToPath(new URL('../../examples/sitemap.js', import.meta.url));
const run = (file, cwd) =>
  spawnSync(process.execPath, ['--max-old-space-size=24', SCRIPT, file], { cwd, encoding: 'utf8' });
const url = (address, date) =>
  `<url><loc>https://example.com/${address}</loc><lastmod>${date}</lastmod></url>\n`;

test('it sums up a gzipped sitemap that is larger than its heap', () => {
  const old = url('a/rather/long/path/'.repeat(5), '2020-01-01').repeat(125_000);
  const urls = old + url('?a=1&b=2', '2024-05-06') + url('undated', '') + old;
  const xml = `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${urls}</urlset>`;
  const { stdout } = run('sitemap.xml.gz', folderWith({ 'sitemap.xml.gz': gzipSync(xml, { level: 1 }) }));
  expect(JSON.parse(stdout)).toEqual({
    pages: 250_002,
    undated: 1,
    repairs: 1,
    newest: 'https://example.com/?a=1&b=2',
  });
});

test('a missing file gets one line', () => {
  expect(run('none.xml', folderWith({}))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^.*none.xml.*\n$/),
  });
});
