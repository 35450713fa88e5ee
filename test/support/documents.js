// Generators of well-formed and of broken documents, for fast-check.
import fc from 'fast-check';

const NAMES = [
  'a',
  'b',
  'item',
  'p:item',
  'q:b',
  'título',
  'títuló',
  '名前',
  '\u{10400}',
  'x-1.y_z',
  '__proto__',
];
const LONG_NAMES = [15, 16, 17, 31, 32, 33, 70].map((length) => 'n'.repeat(length));
const WORDS = [
  'x',
  'text ',
  ' ',
  '\n',
  '\r\n',
  '\r',
  '\t',
  'é',
  '日本',
  '😀',
  ']',
  '>x',
  '=',
  '/',
  'a run of more than sixteen ',
];
const REFERENCES = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;', '&#10;', '&#13;', '&#x1F600;', '&#233;'];

const oneOf = (values) => fc.constantFrom(...values);
const runOf = (values, maxLength = 5) =>
  fc.array(oneOf(values), { maxLength }).map((parts) => parts.join(''));
const name = fc.oneof({ arbitrary: oneOf(NAMES), weight: 5 }, oneOf(LONG_NAMES));
const space = oneOf([' ', ' ', '\n    ', '\t', '\r\n', ' '.repeat(20)]);
const optionalSpace = oneOf(['', '', '', ' ', '\n']);

const attribute = fc
  .tuple(
    name,
    space,
    optionalSpace,
    optionalSpace,
    oneOf(['"', "'"]),
    runOf([...WORDS, ...REFERENCES, '"', "'"]),
  )
  .map(([key, before, left, right, quote, value]) => ({
    key,
    text: `${before}${key}${left}=${right}${quote}${value.replaceAll(quote, '')}${quote}`,
  }));
const attributes = fc
  .tuple(
    fc.uniqueArray(attribute, { maxLength: 3, selector: ({ key }) => key }),
    oneOf(['', '', '', ' xmlns="urn:default"', ' xmlns=""', ' xmlns:p="urn:inner"']),
  )
  .map(([list, declaration]) => list.map(({ text }) => text).join('') + declaration);

const leaf = fc.oneof(
  {
    arbitrary: runOf([...WORDS, ...REFERENCES, '"']).map((text) => `${text.replaceAll(']>', '] >')}.`),
    weight: 4,
  },
  oneOf(['\n  ', ' ']),
  runOf([...WORDS, '<', '&', '<![CDATA[']).map((text) => `<![CDATA[${text.replaceAll(']>', '] >')}]]>`),
  runOf([...WORDS, '<a>', '&', '- ']).map((text) => `<!--${text}-->`),
  runOf([...WORDS, '<a>', '? ']).map((text) => `<?target ${text}?>`),
);

function elementOf(content, extra = '') {
  return fc
    .tuple(name, attributes, optionalSpace, fc.option(content, { freq: 6 }), optionalSpace)
    .map(([key, list, inStart, inside, inEnd]) => {
      const start = `<${key}${extra === '' ? list : list.replace(' xmlns:p="urn:inner"', '')}${extra}${inStart}`;
      return inside === null ? `${start}/>` : `${start}>${inside}</${key}${inEnd}>`;
    });
}

function contentOf(depth) {
  const part = depth === 0 ? leaf : fc.oneof(leaf, elementOf(contentOf(depth - 1)));
  return fc.array(part, { maxLength: 5 }).map((parts) => parts.join(''));
}

/** Well-formed documents with namespaces, references, sections and every kind of line end. */
export const wellFormedDocuments = fc
  .tuple(
    oneOf(['', '<?xml version="1.0"?>', "<?xml version='1.0' standalone='yes' ?>\r\n"]),
    oneOf(['', '', '<!-- first -->\n', '<!DOCTYPE a [<!-- ]> " --><!ENTITY e "]>">]>']),
    elementOf(contentOf(3), ' xmlns:p="urn:p" xmlns:q="urn:q"'),
    oneOf(['', '\n', '<?last?>']),
  )
  .map((parts) => parts.join(''));

// prettier-ignore
const FRAGMENTS = [
  '<', '>', '/', '</', '/>', '&', '"', "'", '=', ' ', '\n', '\r', '\0', '\x1b', '\ud800', '\uffff', '\ufeff', '“', '”',
  '<a', '<a>', '</a>', '<b>', '</b>', '</item>', '<br>', '</>', '<u:v>', ' k=', ' k="', ' k', 'word', ' xmlns:p=""',
  '<!--', '-->', '--', '<![CDATA[', ']]>', '<?', '<?pi ', '?>', '<!', '<!DOCTYPE a', '<!doctype a>', '[', ']',
  '<?xml version="1.0"?>', '&#', '&#0;', '&#x', '&#55357;', '&#56832;', '&amp', '&copy', '&eacute;', '&nothing;', ';',
  '< a>', '<a=b>', '<\\/a>', '\\', ' 1',
];

const edit = fc.tuple(fc.nat(), fc.nat(6), runOf(FRAGMENTS, 2));

/** Documents with a few edits each. */
export function mutated(documents) {
  return fc.tuple(documents, fc.array(edit, { minLength: 1, maxLength: 4 })).map(([document, edits]) =>
    edits.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, document),
  );
}

/** Well-formed documents with a few edits, and heaps of markup fragments. */
export const brokenDocuments = fc.oneof(
  mutated(wellFormedDocuments),
  fc
    .tuple(oneOf(['', '<r>']), fc.array(oneOf(FRAGMENTS), { maxLength: 25, size: 'max' }))
    .map(([start, parts]) => start + parts.join('')),
);

/** Runs a property under a fixed seed. SEED and RUNS in the environment widen the search. */
export function check(property, numRuns = 300) {
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? numRuns) });
}
