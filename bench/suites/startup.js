import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { runProbe } from '../harness/probe.js';
import { median } from '../harness/statistics.js';
import { figure } from '../report/report.js';

const ENTRIES = {
  mendxml: "export { parse } from '../../dist/index.js';",
  'fast-xml-parser': "export { XMLParser } from 'fast-xml-parser';",
};
const STARTS_PER_ROUND = 3;

async function bundleSizes(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const code = outputFiles[0].contents;
  return [code, gzipSync(code)].map(({ length }) => figure(length / 1000));
}

/** The size of a browser bundle of the parser alone, and the time to a first result in a fresh process. */
export async function startup(settings, report) {
  const parsers = Object.keys(ENTRIES).map((name) => ({ name, import: [], require: [] }));
  for (let start = 0; start < settings.rounds * STARTS_PER_ROUND; start++) {
    for (const parser of parsers) {
      for (const method of ['import', 'require']) {
        parser[method].push(runProbe('startup', [parser.name, method], settings));
      }
    }
  }
  const rows = [];
  for (const parser of parsers) {
    const cold = [parser.import, parser.require].map((results) => figure(median(results)));
    rows.push([parser.name, ...(await bundleSizes(ENTRIES[parser.name])), ...cold]);
  }
  report.heading('Size and start');
  report.table(
    ['Parser', 'minified, KB', 'gzipped, KB', 'import and parse, ms', 'require and parse, ms'],
    rows,
  );
}
