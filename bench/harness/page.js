// A contestant's page: it posts each answer to the driver, whose response is the next request.
import { createSession } from './session.js';

async function readBytes(file) {
  const response = await fetch(`file?${encodeURIComponent(file)}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function serve(importParser) {
  const answer = createSession(importParser, readBytes);
  for (let reply = {}; ;) {
    const response = await fetch('next', { method: 'POST', body: JSON.stringify(reply) });
    reply = await answer(await response.json());
  }
}
