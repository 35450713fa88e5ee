import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { UsageError } from '../usage-error.js';

/** The binary that runs the contestants: this one, unless another is named. */
export function findRuntime(binary = process.execPath) {
  let version;
  try {
    version = execFileSync(binary, ['--version'], { encoding: 'utf8', stdio: 'pipe' });
  } catch {
    throw new UsageError(`cannot run "${binary}"`);
  }
  const kind = ['Chrom', 'Deno', 'Bun'].find((name) =>
    basename(binary).toLowerCase().includes(name.toLowerCase()),
  );
  const name = kind === 'Chrom' ? 'Chromium' : (kind ?? 'Node');
  return { binary, name, version: /\d[\d.]+/.exec(version)?.[0] };
}
