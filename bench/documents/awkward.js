// Well-formed documents of about `size` bytes, in shapes that trouble a parser.
import { catalogue, record, translation } from './everyday.js';
import { english, fill, repeat } from './writing.js';

const DEPTH = 9000;
const ATTRIBUTES = 5000;

function filledWith(part) {
  return (size) => catalogue(fill(size, part));
}

export const AWKWARD = {
  records: filledWith(record),
  deep: filledWith(() => `${'<level>'.repeat(DEPTH)}x${'</level>'.repeat(DEPTH)}`),
  wide: filledWith((i) => `<cell>${i % 1000}</cell>`),
  'many attributes': filledWith(() => `<row${repeat(ATTRIBUTES, (i) => ` column${i}="${i}"`)}/>`),
  'distinct names': filledWith((i) => `<n${i.toString(36).padStart(6, '0')}/>`),
  'namespace scopes': filledWith(
    (i) => `<p${i % 50}:e xmlns:p${i % 50}="urn:example:${i}"><c/></p${i % 50}:e>`,
  ),
  'one huge text': (size) => `<value>${fill(size, (i) => `${english(i % 64, 200)}\n`)}</value>`,
  'one huge attribute': (size) => `<value data="${'0123456789'.repeat(size / 10)}"/>`,
  'mostly non-ASCII': filledWith(translation),
};
