import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** A channel to a contestant in Node, Bun or Deno. */
export function openProcess({ module }, { runtime, withoutBuffer }) {
  const before = runtime.name === 'Deno' ? ['run', '--allow-read', '--allow-env'] : [];
  const args = [...before, WORKER, module, ...(withoutBuffer ? ['--no-buffer'] : [])];
  const child = spawn(runtime.binary, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // A process that has died is noticed when it does not answer.
  child.stdin.on('error', () => {});
  return {
    async send(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value, done } = await lines.next();
      return done ? { error: 'its process ended' } : JSON.parse(value);
    },
    async close() {
      child.kill();
      await closed;
    },
  };
}
