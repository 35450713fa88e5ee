// Makes a fresh clone ready (a build, and the peers), and only then loads the code that needs them.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const readManifest = (folder) => JSON.parse(readFileSync(here(`${folder}/package.json`), 'utf8'));
// Standard output is kept for the results.
const stdio = ['ignore', process.stderr, 'inherit'];

function isInstalled([name, version]) {
  const folder = `node_modules/${name}`;
  return existsSync(here(`${folder}/package.json`)) && readManifest(folder).version === version;
}

execFileSync(process.execPath, ['scripts/build.js', '--if-stale'], { cwd: here('..'), stdio });
if (!Object.entries(readManifest('.').dependencies).every(isInstalled)) {
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: here('.'), stdio });
}
await import('./main.js');
