// Installs the runtimes, and says where the programs are that npm does not put in this package.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installOnce } from '../support/own-package.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));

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

/** Node's makers do not publish it on npm, so the package there is the second choice. */
function installNode(major) {
  if (!onPath('micromamba')) {
    installOnce(new URL('node-from-npm/', import.meta.url), { runScripts: true });
    return join(HERE, `node-from-npm/node_modules/node${major}/bin/node`);
  }
  const prefix = join(HERE, `build/node${major}`);
  const program = join(prefix, 'bin/node');
  if (!existsSync(program)) {
    const options = [
      '--quiet',
      '--yes',
      '--override-channels',
      '--channel=conda-forge',
      `--prefix=${prefix}`,
    ];
    execFileSync('micromamba', ['create', ...options, `nodejs=${major}`], { stdio: 'inherit' });
  }
  return program;
}

/** Returns the paths of the programs, as variables for the environment of the checks. */
export function installRuntimes() {
  // The packages of Deno and Bun put their programs in place with a script.
  installOnce(new URL('.', import.meta.url), { runScripts: true });
  return {
    CHROMIUM: findOrInstallChromium(),
    MENDXML_NODE_20: installNode(20),
    MENDXML_NODE_24: installNode(24),
  };
}
