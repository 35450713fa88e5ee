import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { scratchPath } from './scratch.js';

const SOURCE = fileURLToPath(new URL('../contestants/pugixml.cpp', import.meta.url));

let isCompiled;

/** A channel to pugixml, which runs as a native program once for each request. */
export function openNative() {
  const program = scratchPath('pugixml');
  isCompiled ??=
    spawnSync(process.env.CXX ?? 'c++', ['-O2', SOURCE, '-lpugixml', '-o', program]).status === 0;
  let loaded;
  return {
    send(request) {
      if (!isCompiled) return { error: 'it needs a C++ compiler and libpugixml-dev' };
      if (request.command === 'load') loaded = request;
      if (request.command === 'start' || request.command === 'load') return {};
      const args = [loaded.file, String(request.time ?? 1), loaded.job];
      const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
      if (status !== 0) return { error: 'it refused the document' };
      const [time, elements] = stdout.split(' ').map(Number);
      return { value: request.command === 'digest' ? { elements } : time };
    },
    close() {},
  };
}
