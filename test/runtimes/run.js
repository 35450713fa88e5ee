// Installs the runtimes and the packed package, and runs every *.check.js here against them.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installOnce } from '../support/own-package.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = join(HERE, '../..');

const onPath = (name) => spawnSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).stdout.trim();

function findOrInstallChromium() {
  const found = process.env.CHROMIUM || onPath('chromium') || onPath('chromium-browser');
  if (found) return found;
  if (!onPath('apt-get')) throw new Error('Install Chromium, or set CHROMIUM to the path of its program.');
  const apt = `${process.getuid() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120`;
  console.log('Installing Chromium with apt-get.');
  execSync(`${apt} update && ${apt} install --yes --no-install-recommends chromium`, {
    stdio: ['inherit', 'ignore', 'inherit'],
  });
  return onPath('chromium');
}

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

// The packages of Node, Deno and Bun put their programs in place with a script.
installOnce(new URL('.', import.meta.url), { runScripts: true });
const CHROMIUM = findOrInstallChromium();
const project = mkdtempSync(join(tmpdir(), 'mendxml-runtimes-'));
try {
  fillProject(project);
  const checks = readdirSync(HERE).filter((name) => name.endsWith('.check.js'));
  const env = { ...process.env, CHROMIUM, MENDXML_PROJECT: project };
  const args = ['--test', '--test-reporter=spec', '--test-timeout=300000', ...checks];
  process.exitCode = spawnSync(process.execPath, args, { cwd: HERE, env, stdio: 'inherit' }).status ?? 1;
} finally {
  rmSync(project, { recursive: true, force: true });
}
