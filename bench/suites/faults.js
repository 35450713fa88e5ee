import { FAULTY } from '../documents/faulty.js';
import { saveDocument } from '../documents/index.js';
import { raceVariants } from '../harness/race.js';
import { ContestantError } from '../harness/runner.js';
import { figure, progress, times } from '../report/report.js';

const FEW = 30_000;
const MANY = 300_000;
/** Seconds to wait for one round, so that one very slow kind does not hide the others. */
const PATIENCE = 10;

async function measure(generate, settings) {
  const variants = [FEW, MANY].map((count) => {
    const input = generate(count);
    return {
      job: typeof input === 'string' ? 'string' : 'bytes',
      file: saveDocument(`faults ${count}`, input).file,
    };
  });
  try {
    const [few, many] = await raceVariants(variants, {
      ...settings,
      patience: PATIENCE + settings.time / 100,
    });
    return [figure(few), figure(many), times(many / few)];
  } catch (error) {
    if (!(error instanceof ContestantError)) throw error;
    process.exitCode = 1;
    return ['–', '–', error.message.slice(0, 60)];
  }
}

/** Whether recovery takes linear time: ten times the faults should take ten times as long, not a hundred. */
export async function faults(settings, report) {
  const rows = [];
  for (const [family, kinds] of Object.entries(FAULTY)) {
    for (const [kind, generate] of Object.entries(kinds)) {
      const name = `${family}: ${kind}`;
      if (!settings.wants(name)) continue;
      progress(name);
      rows.push([name, ...(await measure(generate, settings))]);
    }
  }
  report.heading('Documents made of faults (linear is 10×, quadratic 100×)');
  report.table(['Milliseconds', ...[FEW, MANY].map((count) => `${figure(count)} faults`), 'growth'], rows);
}
