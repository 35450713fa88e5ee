// Installs the runtimes and the packed package, and runs every *.check.js here against them.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installRuntimes } from './install.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = join(HERE, '../..');

/** Makes a user's project: the tarball installed outside the checkout, and the programs that import it. */
function fillProject(project) {
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--silent', '--no-update-notifier'], { cwd, encoding: 'utf8' });
  const tarball = npm(ROOT, 'pack', '--pack-destination', project).trim().split('\n').at(-1);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  npm(project, 'install', '--no-audit', '--no-fund', '--prefer-offline', `./${tarball}`);
  cpSync(join(HERE, 'programs'), project, { recursive: true });
  cpSync(join(ROOT, 'examples/worker'), join(project, 'example'), { recursive: true });
}

const programs = installRuntimes();
const project = mkdtempSync(join(tmpdir(), 'mendxml-runtimes-'));
try {
  fillProject(project);
  const checks = readdirSync(HERE).filter((name) => name.endsWith('.check.js'));
  const env = { ...process.env, ...programs, MENDXML_PROJECT: project };
  const args = ['--test', '--test-reporter=spec', '--test-timeout=300000', ...checks];
  process.exitCode = spawnSync(process.execPath, args, { cwd: HERE, env, stdio: 'inherit' }).status ?? 1;
} finally {
  rmSync(project, { recursive: true, force: true });
}
