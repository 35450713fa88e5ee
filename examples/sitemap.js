// Sums up a sitemap of any size, in constant memory: node examples/sitemap.js sitemap.xml[.gz]
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { records } from 'mendxml';

async function summarise(chunks) {
  const summary = { pages: 0, undated: 0, repairs: 0 };
  let newest = -Infinity;
  const onDiagnostic = () => summary.repairs++;
  for await (const url of records(chunks, '/{*}urlset/{*}url', { onDiagnostic })) {
    summary.pages++;
    const modified = Date.parse(url.child('{*}lastmod')?.text.trim());
    if (Number.isNaN(modified)) summary.undated++;
    else if (modified > newest) {
      newest = modified;
      // The address is a stranger's text. As a URL, it holds nothing that a terminal would obey.
      summary.newest = URL.parse(url.child('{*}loc')?.text)?.href;
    }
  }
  console.log(JSON.stringify(summary, undefined, 2));
}

const [file] = process.argv.slice(2);
try {
  if (file === undefined) throw new Error('Usage: node examples/sitemap.js FILE');
  await pipeline(createReadStream(file), ...(file.endsWith('.gz') ? [createGunzip()] : []), summarise);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
