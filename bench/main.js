import { writeFileSync } from 'node:fs';
import { readArguments, USAGE } from './arguments.js';
import { describeMachine } from './report/machine.js';
import { Report } from './report/report.js';
import { SUITES } from './suites/index.js';
import { UsageError } from './usage-error.js';

try {
  const settings = readArguments(process.argv.slice(2));
  if (settings.help) {
    console.log(USAGE);
  } else {
    const report = new Report();
    report.note(describeMachine(settings));
    for (const suite of settings.suites) await SUITES[suite](settings, report);
    if (settings.markdown) writeFileSync(settings.markdown, report.markdown);
  }
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
