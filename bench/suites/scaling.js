import { AWKWARD } from '../documents/awkward.js';
import { saveDocument } from '../documents/index.js';
import { runProbe } from '../harness/probe.js';
import { raceVariants } from '../harness/race.js';
import { megabytesPerSecond } from '../harness/statistics.js';
import { figure, progress, times } from '../report/report.js';

/** The largest attribute here is past the default limit. */
const OPTIONS = { limits: { markupLength: Number.MAX_SAFE_INTEGER } };

async function measure(generate, settings) {
  const documents = settings.sizes.map((size) => saveDocument(`scaling ${size}`, generate(size * 1e6)));
  const variants = documents.map(({ file }) => ({ job: 'bytes', file, options: OPTIONS }));
  const results = await raceVariants(variants, settings);
  const weights = documents.map(({ file }) =>
    runProbe('memory', [file, 'bytes', JSON.stringify(OPTIONS)], settings),
  );
  return [
    ...documents.map(({ size }, index) => figure(megabytesPerSecond(size, results[index]))),
    ...weights.map(({ retained }) => times(retained)),
    times(weights.at(-1).peak),
  ];
}

/** Whether time and memory for each byte stay level as a document grows, whatever its shape. */
export async function scaling(settings, report) {
  const rows = [];
  for (const [name, generate] of Object.entries(AWKWARD).filter(([name]) => settings.wants(name))) {
    progress(name);
    rows.push([name, ...(await measure(generate, settings))]);
  }
  const columns = (what) => settings.sizes.map((size) => `${what}, ${size} MB`);
  report.heading('Bytes to tree by size and shape (memory is over the size of the input)');
  report.table(['Shape', ...columns('MB/s'), ...columns('held'), columns('peak').at(-1)], rows);
}
