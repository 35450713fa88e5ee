// Text is decoded in different ways by its length and what is in it. Each must give the same value.
import fc from 'fast-check';
import { createReader, parse, records, toObject, XmlEventType } from 'mendxml';
import { expect, test } from 'vitest';

/** Pairs of what is written and its value, which no neighbour changes. */
const ORDINARY = [
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&amp;', '&'],
  ['&quot;', '"'],
  ['&apos;', "'"],
  ['&amp;lt;', '&lt;'],
  ['&#13;', '\r'],
  ['&#x151;', 'ő'],
  ['&#128512;', '😀'],
  ['\r\n', '\n'],
  ['\r ', '\n '],
  ['] ', '] '],
  ['é語😀', 'é語😀'],
  ['some plain words ', 'some plain words '],
];
const UNUSUAL = [
  ['&nbsp;', '\u00a0'],
  ['&own;', 'mine'],
  ['& ', '& '],
  ['< ', '< '],
  ['&#;', '&#;'],
  ['&#X41 ', 'A '],
  ['&#0;', '\ufffd'],
  ['&#xD83D;&#xDE00;', '😀'],
  ['&#x110000;', '\ufffd'],
  ['\0', '\ufffd'],
];

function cursorText(source, options) {
  const reader = createReader(source, options);
  let text = '';
  for (const type of reader) if (type === XmlEventType.CHARACTERS) text += reader.getText();
  return text;
}

function expectValue(raw, value) {
  const source = `<r><t>${raw}</t></r>`;
  const options = { entities: { own: 'mine' } };
  const document = parse(source, options);
  const [node] = document.root.children[0].nodes;
  expect([node.value, node.raw, node.start, node.end]).toEqual([value, raw, 6, 6 + raw.length]);
  expect([document.root.text, toObject(document).r.t, cursorText(source, options)]).toEqual([
    value,
    value,
    value,
  ]);
}

test('the value of a text is that of its pieces, however many there are', () => {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...ORDINARY), weight: 40 },
    fc.constantFrom(...UNUSUAL),
  );
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 60, size: 'max' }), (pieces) =>
    expectValue(pieces.map(([raw]) => raw).join(''), pieces.map(([, value]) => value).join('')),
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the value of an attribute is that of its pieces, with white space that is written out as spaces', () => {
  const pieces = [...ORDINARY, ...UNUSUAL.slice(0, 2), ['\t\n', '\t\n'], ['&#10;', '\n'], ["'", "'"]];
  const valueOf = ([raw, value]) => (raw.startsWith('&') ? value : value.replace(/[\t\n]/g, ' '));
  const property = fc.property(
    fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }),
    (chosen) => {
      const { root } = parse(`<r k="${chosen.map(([raw]) => raw).join('')}"/>`, {
        entities: { own: 'mine' },
      });
      expect(root.attribute('k')).toBe(chosen.map(valueOf).join(''));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('each of many values on a page is its own, whichever is read first and by whatever', async () => {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...ORDINARY), weight: 20 },
    fc.constantFrom(...UNUSUAL.slice(0, 3)),
  );
  const join = (pieces, part) => pieces.map((pair) => pair[part]).join('');
  const spaced = (pieces) =>
    pieces.map(([raw, value]) => [raw, raw.startsWith('&') ? value : value.replaceAll('\n', ' ')]);
  const value = fc.array(piece, { maxLength: 6 });
  const items = fc.array(fc.tuple(value, value, value), { minLength: 1, maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(items, fc.constantFrom(undefined, 200), async (chosen, windowSize) => {
    const source = `<r>${chosen.map(([k, a, b]) => `<e k="${join(k, 0)}">${join(a, 0)}<!--\r\n--><f/>${join(b, 0)}</e>`).join('\r\n')}</r>`;
    const expected = chosen.map(([k, a, b]) => [join(spaced(k), 1), join(a, 1) + join(b, 1)]);
    const read = (element) => [element.attribute('k'), element.text];
    const options = { entities: { own: 'mine' }, windowSize };
    const streamed = [];
    for await (const element of records([source], 'e', options)) streamed.push(read(element));
    expect(streamed).toEqual(expected);
    expect(parse(Buffer.from(source), options).findAll('e').toReversed().map(read)).toEqual(
      expected.toReversed(),
    );
    expect(cursorText(source, options)).toBe(expected.map(([, text]) => text).join('\n'));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('decoding a page leaves a reader that is in the middle of another intact', () => {
  const escaped = `<r>${'<a k="&lt;">&amp;</a>'.repeat(50)}</r>`;
  const reader = createReader(`<r xmlns:p="u">${'<p:a><p:b>&gt;</p:b></p:a>'.repeat(50)}</r>`, {
    windowSize: 64,
    strict: true,
  });
  const { root } = parse(escaped, { windowSize: 256 });
  let text = '';
  for (const type of reader) {
    if (type === XmlEventType.CHARACTERS) text += reader.getText() + root.children[text.length / 2].text;
  }
  expect(text).toBe('>&'.repeat(50));
});

test.each([8191, 8192, 32_000, 40_959, 40_960, 40_961, 100_000])(
  'escaped markup of %i characters is decoded',
  (length) => {
    const count = Math.floor(length / 9);
    const rest = 'x'.repeat(length % 9);
    expectValue('&lt;b&gt;'.repeat(count) + rest, '<b>'.repeat(count) + rest);
  },
);

test.each([
  ['\r\n', '\n'],
  ['\r\n\t\t', '\n\t\t'],
  ['\r\n  word', '\n  word'],
  ['\r\n\r\n  ', '\n\n  '],
  ['\r\n &amp; ', '\n & '],
  ['\r\n &#65; ', '\n A '],
  ['\r\n ] ', '\n ] '],
  ['\r\r\n', '\n\n'],
  ['\r  ', '\n  '],
  [`\r\n${' '.repeat(9000)}`, `\n${' '.repeat(9000)}`],
])('a text that begins with a line end keeps its span and loses its carriage returns: case %#', expectValue);

test("a carriage return in an entity's markup stays", () => {
  const dense = '&#38;lt;'.repeat(20);
  const source = `<!DOCTYPE r [<!ENTITY e "<a><b>&#13;&#10; </b><b>&#13;&#10;${dense}</b></a>">]><r>&e;&e;</r>`;
  const value = `\r\n \r\n${'<'.repeat(20)}`.repeat(2);
  expect([parse(source).root.text, cursorText(source)]).toEqual([value, value]);
});

test('a character reference is read in either base and case, with any leading zeros', () => {
  const points = fc.oneof(
    fc.integer({ min: 0x20, max: 0xd7ff }),
    fc.integer({ min: 0x10000, max: 0x10ffff }),
  );
  const property = fc.property(points, fc.nat(12), (point, zeros) => {
    const [decimal, hexadecimal] = [10, 16].map((base) => '0'.repeat(zeros) + point.toString(base));
    const texts = [decimal, `x${hexadecimal}`, `x${hexadecimal.toUpperCase()}`].map(
      (number) => parse(`<r>&#${number};9</r>`, { strict: true }).root.text,
    );
    expect(texts).toEqual(Array(3).fill(`${String.fromCodePoint(point)}9`));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([...'/:@G`gŁ'])('the digits of a character reference end at %s', (after) => {
  expect(parse(`<r>&#x41${after}</r>`).root.text).toBe(`A${after}`);
});
