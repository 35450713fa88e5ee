import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { installOnce } from '../support/own-package.js';

const FOLDER = new URL('../../examples/upload-server/', import.meta.url);
installOnce(FOLDER);

test('the server converts uploads, and refuses what it must', async () => {
  const server = fork(new URL('server.js', FOLDER), ['--port', '0'], { silent: true, execArgv: [] });
  onTestFinished(() => server.kill());
  const [{ port }] = await once(server, 'message');
  const send = (body, method = 'POST') => fetch(`http://127.0.0.1:${port}/`, { method, body });

  const refusals = [
    send(undefined, 'GET'),
    send(Buffer.alloc(10_000_001)),
    send('<a>'.repeat(20_000) + '</a>'.repeat(20_000)),
  ];
  expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([405, 413, 422]);
  const response = await send(Buffer.from('\ufeff<a k=1>thé & cake</a>', 'utf16le'));
  expect(await response.json()).toEqual({ a: { '@k': '1', '#text': 'thé & cake' } });
});

test('the load test reports on both parsers, within its bounds', () => {
  const args = ['load-test.js', '--requests', '16', '--seconds', '30', '--json'];
  const table = JSON.parse(execFileSync(process.execPath, args, { cwd: FOLDER }));
  const positive = expect.toSatisfy((figure) => figure > 0);
  const row = { requests: 16, 'requests/s': positive, 'p99 ms': positive, 'peak MB': positive };
  expect(table).toEqual({ mendxml: row, 'fast-xml-parser': row });
});
