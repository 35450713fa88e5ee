import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ContestantError, startRunner } from '../harness/runner.js';
import { progress } from '../report/report.js';

const SHARED = new URL('../../../shared/', import.meta.url);
const DAMAGE = new URL('tools/damage.mjs', SHARED);

function corpusFiles() {
  const corpus = fileURLToPath(new URL('corpus/', SHARED));
  return readdirSync(corpus).map((name) => corpus + name);
}

async function score(contestant, cases, sameTrees, settings) {
  const runner = await startRunner(contestant, settings);
  let intended = 0;
  let refused = 0;
  try {
    for (const { input, expected } of cases) {
      try {
        if (sameTrees(await runner.ask('recover', { text: input }), expected)) intended++;
      } catch (error) {
        if (!(error instanceof ContestantError)) throw error;
        refused++;
      }
    }
  } finally {
    await runner.close();
  }
  return { name: contestant.name, intended, refused };
}

/** How often each parser, at its most lenient, returns the intended tree of a document with one fault. */
export async function recovery(settings, report) {
  if (!existsSync(DAMAGE))
    return report.note('Recovery is not scored: ../shared/tools/damage.mjs is not there.');
  const { damagedDocuments, sameTrees } = await import(DAMAGE);
  const files = settings.files.length > 0 ? settings.files : corpusFiles();
  const cases = [...damagedDocuments(files.map((file) => [file, readFileSync(file, 'utf8')]))];
  const scores = [];
  // Plain objects do not show a tree, so the parsers that give nothing else cannot be scored.
  const showsTree = ({ role, jobs }) => role !== 'yardstick' && jobs.some((job) => job !== 'object');
  for (const contestant of settings.contestants.filter(showsTree)) {
    progress(contestant.name);
    scores.push(await score(contestant, cases, sameTrees, settings));
  }
  const percent = (count) => `${((100 * count) / cases.length).toFixed(1)}%`;
  const rows = scores
    .sort((a, b) => b.intended - a.intended)
    .map(({ name, intended, refused }) => [
      name,
      ...[intended, cases.length - intended - refused, refused].map(percent),
    ]);
  report.heading(`Recovery from one fault, over ${cases.length.toLocaleString('en-US')} damaged documents`);
  report.table(['Parser', 'intended tree', 'another tree', 'throws'], rows);
}
