// The scanner looks for forbidden characters a vector at a time, so each is tried at every place in a few vectors.
import { parse } from 'mendxml';
import { expect, test } from 'vitest';

const PLACES = Array.from({ length: 70 }, (_, place) => place);

function illegalOffsets(input) {
  const { diagnostics } = parse(input);
  return diagnostics.filter(({ code }) => code === 'illegal-character').map(({ start }) => start);
}

test.each(['\0', '\x01', '\x0b', '\x10', '\x1f', '\ud800', '\udc00', '\ufffe', '\uffff'])(
  '%j is reported wherever it stands',
  (character) => {
    for (const after of ['', '😀']) {
      for (const place of PLACES) {
        const text = `<r>${' '.repeat(place)}${character}${after}</r>`;
        expect(illegalOffsets(text)).toEqual([3 + place]);
        if (text.isWellFormed()) expect(illegalOffsets(Buffer.from(text))).toEqual([3 + place]);
      }
    }
  },
);

test('a surrogate pair is allowed wherever it stands', () => {
  for (const place of PLACES) {
    const text = `${'\t'.repeat(place)}😀\ufffd\u{10ffff}\r`;
    expect(parse(`<r k="${text}">${text}</r>`).diagnostics).toEqual([]);
  }
});

test('a byte beyond ASCII is decoded wherever it stands', () => {
  for (const place of PLACES) {
    const text = `${'x'.repeat(place)}é`;
    expect(parse(Buffer.from(`<r>${text}`)).root.text).toBe(text);
  }
});
