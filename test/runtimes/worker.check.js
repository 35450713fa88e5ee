import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startWorker } from './hosts.js';

test('the example Worker turns a posted feed into JSON', async (context) => {
  const request = await startWorker(context, 'example');
  const post = (body) => request({ method: 'POST', body });

  const xml =
    '<?xml version="1.0" encoding="ISO-8859-1"?><rss><item><title> Thé & cake </title></item></rss>';
  const { feed, repairs } = await (await post(Buffer.from(xml, 'latin1'))).json();
  assert.deepEqual(feed, { item: [{ title: 'Thé & cake' }] });
  assert.deepEqual(
    repairs.map(({ code }) => code),
    ['bare-ampersand'],
  );

  assert.equal((await request()).status, 405);
  assert.equal((await post('no markup')).status, 400);
  assert.equal((await post(`${'<a>'.repeat(200)}${'</a>'.repeat(200)}`)).status, 422);
  assert.equal((await post(Buffer.alloc(5_000_001))).status, 413);
});
