// Builds dist/: the wasm scanner, its loaders, the bundled JavaScript and the type declarations.
// With --if-stale it does nothing when dist/ is newer than every source. --wasm-names is for a profiler.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const ENTRY_POINTS = {
  index: 'src/index.ts',
  node: 'src/node.ts',
  'broken-xml': 'src/broken-xml.ts',
  cli: 'src/cli/main.ts',
};
const SOURCES = ['assembly', 'src', 'scripts', 'asconfig.json', 'tsconfig.json', 'package.json'];
/** Written last, so that a build that failed halfway counts as stale. */
const LAST_OUTPUT = 'dist/index.js';

function newestChange(path) {
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true }) : [];
  return Math.max(...['', ...inside].map((name) => statSync(join(path, name)).mtimeMs));
}

function isStale() {
  return !existsSync(LAST_OUTPUT) || Math.max(...SOURCES.map(newestChange)) > statSync(LAST_OUTPUT).mtimeMs;
}

/** A few bundles load faster than a file for each module, and their constants are inlined. */
async function bundle() {
  const { build } = await import('esbuild');
  const { packHtmlEntities } = await import('./html-entities.js');
  await build({
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    packages: 'external',
    external: ['#wasm'],
    define: { PACKED_HTML_ENTITIES: JSON.stringify(packHtmlEntities()) },
    minifySyntax: true,
    logLevel: 'warning',
  });
}

if (!existsSync('node_modules/assemblyscript')) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
if (!process.argv.includes('--if-stale') || isStale()) {
  rmSync('dist', { recursive: true, force: true });
  mkdirSync('dist/wasm', { recursive: true });
  const { buildWasm } = await import('./wasm.js');
  await buildWasm(process.argv.includes('--wasm-names'));
  const tsc = ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly', '--noCheck'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  await bundle();
}
