// A contestant's page: it posts each answer to the driver, whose response is the next request.
import { createSession } from './session.js';

async function readBytes(file) {
  const response = await fetch(`file?name=${encodeURIComponent(file)}`);
  return new Uint8Array(await response.arrayBuffer());
}

const answer = createSession(() => import('/contestant.js'), readBytes);
let reply = {};
for (;;) {
  const response = await fetch('next', { method: 'POST', body: JSON.stringify(reply) });
  reply = await answer(await response.json());
}
