import fc from 'fast-check';
import { parse, XmlSyntaxError } from 'mendxml';
import { expect, test } from 'vitest';
import { brokenDocuments, check, wellFormedDocuments } from '../support/documents.js';
import { assertSoundOffsets } from '../support/offsets.js';
import { dumpDocument, shapeBySaxes, shapeOf } from '../support/shapes.js';

const anyDocuments = fc.oneof(wellFormedDocuments, brokenDocuments);

test('well-formed documents give the tree that saxes gives, from text and from bytes', () => {
  check(
    fc.property(wellFormedDocuments, (xml) => {
      const expected = shapeBySaxes(xml);
      for (const input of [xml, Buffer.from(xml)]) {
        const document = parse(input);
        expect(document.diagnostics).toEqual([]);
        expect(shapeOf(document.root)).toEqual(expected);
      }
    }),
  );
});

test('the size of the window changes nothing', () => {
  check(
    fc.property(anyDocuments, fc.integer({ min: 1, max: 40 }), (xml, windowSize) => {
      expect(dumpDocument(parse(xml, { windowSize }))).toEqual(dumpDocument(parse(xml)));
    }),
    1500,
  );
});

test('offsets nest, are in order, and slice back to raw', () => {
  check(
    fc.property(anyDocuments, (xml) => assertSoundOffsets(parse(xml))),
    1000,
  );
});

test('random bytes parse without throwing', () => {
  check(
    fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), (bytes) => assertSoundOffsets(parse(bytes))),
  );
});

test('every prefix that ends inside the root is truncated, with one diagnostic', () => {
  check(
    fc.property(wellFormedDocuments, (xml) => {
      // Cut off after a bracket, an instruction cannot be told from one that lacks its `?>`.
      fc.pre(!/<\?target [^?]*(?:\? [^?]*)*[<>]/.test(xml.replaceAll('?>', '?')));
      const bytes = Buffer.from(xml);
      const { start, end } = parse(xml).root;
      const [first, last] = [start + 1, end].map((offset) => Buffer.byteLength(xml.slice(0, offset)));
      for (let length = 0; length <= bytes.length; length++) {
        const document = parse(bytes.subarray(0, length));
        // A value that ends in `/>` reads as a whole tag that lacks a quote.
        if (length < first || length >= last || /=\s*("[^"]*|'[^']*)\/>$/.test(document.source)) continue;
        // A prefix's declaration may be in the part that is cut off.
        const codes = document.diagnostics
          .map(({ code }) => code)
          .filter((code) => code !== 'undeclared-prefix');
        expect([length, codes, document.truncated]).toEqual([length, ['truncated'], true]);
      }
    }),
    40,
  );
});

test('strict throws exactly when wellFormed is false', () => {
  check(
    fc.property(brokenDocuments, (xml) => {
      const { wellFormed } = parse(xml);
      if (wellFormed) expect(parse(xml, { strict: true }).wellFormed).toBe(true);
      else expect(() => parse(xml, { strict: true })).toThrow(XmlSyntaxError);
    }),
    1000,
  );
});
