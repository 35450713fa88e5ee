import { run } from '../scenario.js';

export default {
  fetch: async () => Response.json({ results: await run(), hasBuffer: typeof Buffer !== 'undefined' }),
};
