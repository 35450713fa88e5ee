import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ROOT = new URL('../../', import.meta.url);
export const MANIFEST = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8'));
export const COMMAND = fileURLToPath(new URL(MANIFEST.bin.mendxml, ROOT));

/** Runs the command. `node` has options for Node itself; the rest are those of `spawnSync`. */
export function mendxml(args, { node = [], ...options } = {}) {
  const result = spawnSync(process.execPath, [...node, COMMAND, ...args], {
    input: '',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return {
    status: result.status,
    stdout: `${result.stdout}`,
    stderr: `${result.stderr}`,
    bytes: result.stdout,
  };
}

/** A feed of about a hundred bytes for each item, with `last` after them. */
export function largeFeed(items, last = '') {
  return `<feed>\n${`<item id="1"><title>${'word '.repeat(13)}</title></item>\n`.repeat(items)}${last}</feed>\n`;
}
