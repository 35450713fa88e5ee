// Heavy dependencies live in packages of their own, which whoever needs them installs on first use.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (url) => statSync(url, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs the package in a folder, given as a URL, unless that has been done since its lock file changed. */
export function installOnce(folder, { runScripts = false } = {}) {
  if (
    changed(new URL('node_modules/.package-lock.json', folder)) >=
    changed(new URL('package-lock.json', folder))
  )
    return;
  execSync(
    `npm ci --ignore-scripts=${!runScripts} --no-audit --no-fund --no-update-notifier --prefer-offline --loglevel=error`,
    {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
}
