// A Worker that turns a posted RSS or Atom feed into JSON, however broken the feed is.
import { parse, toObject, XmlLimitError } from 'mendxml';

/** A Worker has 128 MB for all the requests that it serves at once. */
const LARGEST_FEED = 5_000_000;

const refuse = (status, error, headers) => Response.json({ error }, { status, headers });

/** The body's bytes, or nothing if there are too many. Bytes, because `text()` would assume UTF-8. */
async function readBody({ body }) {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    if ((size += chunk.length) > LARGEST_FEED) return undefined;
    chunks.push(chunk);
  }
  return new Blob(chunks).arrayBuffer();
}

export default {
  async fetch(request) {
    if (request.method !== 'POST') return refuse(405, 'POST a feed to this address.', { allow: 'POST' });
    const bytes = await readBody(request);
    if (bytes === undefined) return refuse(413, `A feed may have at most ${LARGEST_FEED} bytes.`);
    try {
      const document = parse(bytes, { limits: { depth: 100 } });
      if (document.root === undefined) return refuse(400, 'The body holds no XML element.');
      const feed = toObject(document.root, { arrays: ['item', 'entry'], trim: true });
      return Response.json({ feed, repairs: document.diagnostics });
    } catch (error) {
      if (error instanceof XmlLimitError) return refuse(422, `The feed passes the ${error.limit} limit.`);
      throw error;
    }
  },
};
