import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let folder;

/** A path in a temporary folder that is removed when the benchmark ends. */
export function scratchPath(name) {
  if (folder === undefined) {
    folder = mkdtempSync(join(tmpdir(), 'mendxml-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    process.on('SIGINT', () => process.exit(130));
  }
  return join(folder, name);
}
