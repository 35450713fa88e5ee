// Builds dist/: the wasm scanner, its loaders, the bundled JavaScript and the type declarations.
// With --if-stale it does nothing when dist/ is newer than every source.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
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

function run(script, ...options) {
  execFileSync(process.execPath, [`node_modules/${script}`, ...options], { stdio: 'inherit' });
}

/** One module for each condition of the `#wasm` import. Each exports a function that gives the compiled module. */
function writeWasmLoaders() {
  // Hexadecimal keeps the bytes aligned, so it compresses a sixth smaller than base64.
  const inline = `const HEX = '${readFileSync('dist/wasm/scanner.wasm', 'hex')}';
export default function compile() {
  const digit = (at) => (HEX.charCodeAt(at) & 15) + 9 * (HEX.charCodeAt(at) >> 6);
  const decode = () => new Uint8Array(HEX.length / 2).map((_, at) => 16 * digit(2 * at) + digit(2 * at + 1));
  return new WebAssembly.Module(typeof Buffer === 'function' ? Buffer.from(HEX, 'hex') : decode());
}
`;
  const importing = (specifier) => `import compiled from '${specifier}';\nexport default () => compiled;\n`;
  writeFileSync('dist/wasm/inline.js', inline);
  writeFileSync('dist/wasm/workerd.js', importing('./scanner.wasm'));
  writeFileSync('dist/wasm/edge-light.js', importing('./scanner.wasm?module'));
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
  run('assemblyscript/bin/asc.js');
  writeWasmLoaders();
  run('typescript/bin/tsc', '--emitDeclarationOnly', '--noCheck');
  await bundle();
}
