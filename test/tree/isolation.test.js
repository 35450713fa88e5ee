// One wasm instance serves every document and reader. None may see or disturb another.
import { createPushReader, createReader, parse, serialize, XmlEventType } from 'mendxml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { brokenDocuments, check } from '../support/documents.js';
import { dumpDocument } from '../support/shapes.js';

const XML = `<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]>
<r xmlns:p="urn:p"><p:a k=1>one & two</p:a><b>&e;</b>${'<c><d>text</d></c>'.repeat(4000)}<f>x<g>&e;</g>& </r>`;
const OPTIONS = { resolveEntity: () => '<inner>from & an entity</inner>' };

/** Up to `count` more events of a reader. */
function read(reader, count = Infinity) {
  const seen = [];
  while (seen.length < count && reader.hasNext()) {
    const type = reader.next();
    const detail = reader.hasName() ? `${reader.getNamespaceURI()} ${reader.getLocalName()}` : '';
    seen.push(`${type} ${type === XmlEventType.CHARACTERS ? reader.getText() : detail}`);
  }
  return seen;
}

const summaryOf = (document) => [serialize(document), document.diagnostics];
const expectedTree = summaryOf(parse(XML, OPTIONS));
const expectedEvents = read(createReader(XML, OPTIONS));

/** Other work for the instance: it fills the stack, starts the name table afresh, and makes memory grow. */
const OTHER_WORK = [
  ['a small document', '<x><y>unclosed<z k=1></x>'],
  ['many names', `<x>${Array.from({ length: 20_000 }, (_, index) => `<n${index}/>`).join('')}</x>`],
  ['a huge token', `<x k="${'v'.repeat(2_000_000)}"/>`],
];

/** OPTIONS, with one of the callbacks doing something first. */
const withCallback = (name, action) => ({
  ...OPTIONS,
  [name](argument) {
    action();
    return OPTIONS[name]?.(argument);
  },
});

describe.each(['onDiagnostic', 'resolveEntity'])('%s', (callback) => {
  test.each(OTHER_WORK)('may parse %s', (_, other) => {
    const expected = serialize(parse(other));
    const inner = [];
    const options = withCallback(callback, () => inner.push(parse(other)));
    expect(summaryOf(parse(XML, options))).toEqual(expectedTree);
    expect(read(createReader(XML, options))).toEqual(expectedEvents);
    expect(inner.length).toBeGreaterThan(1);
    expect(inner.every((document) => serialize(document) === expected)).toBe(true);
  });

  test('may throw, which reaches the caller and leaves all else intact', () => {
    const earlier = parse(XML, OPTIONS);
    const paused = createReader(XML, OPTIONS);
    const beginning = read(paused, 20);
    const failure = new Error('from the callback');
    const options = withCallback(callback, () => {
      throw failure;
    });

    expect(() => parse(XML, options)).toThrow(failure);
    expect(() => read(createReader(XML, options))).toThrow(failure);

    expect([...beginning, ...read(paused)]).toEqual(expectedEvents);
    expect(summaryOf(earlier)).toEqual(expectedTree);
    expect(summaryOf(parse(XML, OPTIONS))).toEqual(expectedTree);
  });
});

test('a source of chunks may call parse', () => {
  function* chunks() {
    for (let at = 0; at < XML.length; at += 1000) {
      parse(OTHER_WORK[0][1]);
      yield XML.slice(at, at + 1000);
    }
  }
  expect(read(createReader(chunks(), OPTIONS))).toEqual(expectedEvents);
});

test('a limit, a strict error and an abandoned reader leave nothing open or bound', () => {
  const open = '<r xmlns:p="urn:p"><a><b>';
  const interruptions = [
    () => expect(() => parse(open, { strict: true, limits: { depth: 2 } })).toThrow(/limits\.depth/),
    () => expect(() => parse(`${open}& `, { strict: true })).toThrow(/bare/),
    () => {
      const reader = createPushReader();
      reader.write(`${open}<![CDATA[x`);
      while (reader.next() !== XmlEventType.INCOMPLETE);
    },
  ];
  for (const interrupt of interruptions) {
    interrupt();
    const codes = parse('</b><p:c/>').diagnostics.map(({ code }) => code);
    expect(codes).toEqual(['stray-end-tag', 'undeclared-prefix']);
  }
});

describe('no document shows text of an earlier one', () => {
  test('where it is a prefix of the earlier one, whose rest still lies in memory', () => {
    const whole = '<r k="é">é&amp;<!--c--><![CDATA[d]]><?p q?><long-name-of-an-element/>SECRET</r>';
    for (const encode of [(text) => text, (text) => Buffer.from(text)]) {
      const input = encode(whole);
      for (let length = 0; length < input.indexOf('SECRET'); length++) {
        parse(encode(' '.repeat(200)));
        const expected = dumpDocument(parse(input.slice(0, length)));
        parse(input);
        const found = dumpDocument(parse(input.slice(0, length)));
        expect(found).toEqual(expected);
        expect(JSON.stringify(found)).not.toContain('SECRET');
      }
    }
  });

  test('whatever the two are', () => {
    check(
      fc.property(brokenDocuments, brokenDocuments, (earlier, xml) => {
        const expected = dumpDocument(parse(xml));
        parse(`${earlier}${'<SECRET SECRET="SECRET">]]>-->?>'.repeat(40)}`);
        const found = dumpDocument(parse(xml));
        expect(found).toEqual(expected);
        expect(JSON.stringify(found)).not.toContain('SECRET');
      }),
    );
  });
});
