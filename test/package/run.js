// Checks the package as users get it: packed or from git, and installed outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = join(HERE, '../..');
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
const scratch = mkdtempSync(join(tmpdir(), 'mendxml-package-'));

// A git hook's variables would point the commands below at the checkout's own repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function check(name, action) {
  action();
  console.log(`ok: ${name}`);
}

/** A repository of the working tree as it stands, so that changes are checked before they are committed. */
function snapshot() {
  const folder = join(scratch, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name !== '' && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  run(folder, 'git', 'init', '--quiet');
  run(folder, 'git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgSign=false'];
  run(
    folder,
    'git',
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '--quiet',
    '-m',
    'Snapshot',
  );
  return folder;
}

function checkInstalled(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', ...QUIET, source);
  copyFileSync(join(HERE, 'user.cjs'), join(project, 'user.cjs'));
  for (const method of ['import', 'require']) {
    check(`installed from ${name}, it parses by ${method}`, () => {
      const result = JSON.parse(run(project, process.execPath, 'user.cjs', method));
      assert.deepEqual(result, { text: 'café & tea', wellFormed: false });
    });
  }
}

function compileUser(project) {
  const program = "export * from 'mendxml';\nexport { ParsedXML } from 'mendxml/broken-xml';\n";
  writeFileSync(join(project, 'user.mts'), program);
  const settings = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  run(project, join(ROOT, 'node_modules/.bin/tsc'), ...settings, 'user.mts');
}

try {
  run(HERE, 'npm', 'ci', '--ignore-scripts', ...QUIET);
  const packed = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, packed.trim().split('\n').at(-1));
  const tool = (name) => join(HERE, 'node_modules/.bin', name);
  check('publint', () => run(scratch, tool('publint'), 'run', tarball, '--strict'));
  check('types resolve', () => run(scratch, tool('attw'), tarball, '--profile', 'esm-only'));
  checkInstalled('tarball', tarball);
  check("the types compile without Node's", () => compileUser(join(scratch, 'tarball')));
  checkInstalled('git', `git+${pathToFileURL(snapshot())}`);
} catch (error) {
  console.error(error.stdout ?? '', error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
