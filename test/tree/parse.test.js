import { runInNewContext } from 'node:vm';
import { parse, XmlError, XmlLimitError, XmlSyntaxError } from 'mendxml';
import { describe, expect, test } from 'vitest';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

describe('the input', () => {
  const bytes = new TextEncoder().encode('<r>é</r>');

  test.each([
    ['a Uint8Array', bytes],
    ['an ArrayBuffer', bytes.buffer],
    ['part of a Buffer', Buffer.from('<<r>é</r>>').subarray(1, -1)],
    ['bytes from another realm', runInNewContext('Uint8Array').from(bytes)],
  ])('may be %s', (_, input) => {
    expect([parse(input).root.text, parse(input).wellFormed]).toEqual(['é', true]);
  });

  test.each([
    [undefined, 'undefined'],
    [null, 'null'],
    [42, 'the number 42'],
    [{}, 'an object'],
    [['<r/>'], 'an instance of Array'],
    [Promise.resolve('<r/>'), 'an instance of Promise'],
    [new Uint16Array(2), 'an instance of Uint16Array'],
  ])('may not be %o', (input, said) => {
    const message = `The input must be a string, a Uint8Array or an ArrayBuffer, but got ${said}`;
    expect(thrownBy(() => parse(input))).toEqual(new TypeError(message));
  });

  test.each([1, 20_000])('may be overwritten afterwards (%i records)', (count) => {
    for (const encoding of ['utf8', 'utf16le']) {
      const xml = `<r>${'<a k="v">text</a>'.repeat(count)}& </r>`;
      const buffer = Buffer.from(`\ufeff${xml}`, encoding);
      const document = parse(buffer);
      buffer.fill('?');
      const last = document.root.children.at(-1);
      expect([last.name, last.attribute('k'), last.text]).toEqual(['a', 'v', 'text']);
      expect([document.source, document.diagnostics[0].column]).toEqual([xml, xml.length - 5]);
    }
  });

  test('that is too large for a tree gets a clear error, and the next parse works', () => {
    const error = thrownBy(() => parse(new Uint8Array(2 ** 29)));
    expect(error).toBeInstanceOf(XmlLimitError);
    expect(error.message).toMatch(/too large for a tree.*records/);
    expect(parse('<r>x</r>').root.text).toBe('x');
  });
});

test.each([
  [true, /options must be an object, but got the boolean true/],
  [null, /options must be an object, but got null/],
  [{ strict: 'yes' }, /options\.strict .* the string "yes"/],
  [{ namespaces: 0 }, /options\.namespaces .* the number 0/],
  [{ encoding: 8 }, /options\.encoding .* the number 8/],
  [{ encoding: 'klingon' }, /"klingon"/],
  [{ entities: { e: 1 } }, /options\.entities\.e .* the number 1/],
  [{ baseUrl: 1 }, /options\.baseUrl/],
  [{ resolveEntity: 'file' }, /options\.resolveEntity must be a function/],
  [{ onDiagnostic: [] }, /options\.onDiagnostic must be a function/],
  [{ limits: 5 }, /options\.limits must be an object/],
  [{ limits: { depth: -1 } }, /options\.limits\.depth .* the number -1/],
])('the options %j are a TypeError that says what was passed', (options, message) => {
  const error = thrownBy(() => parse(Buffer.from('<r/>'), options));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(message);
});

test('encoding overrides detection', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r>é</r>');
  expect([parse(bytes).root.text, parse(bytes, { encoding: 'utf-8' }).root.text]).toEqual(['Ã©', 'é']);
});

test('entities gives text for names', () => {
  const { root, wellFormed } = parse('<r k="&e;">&e;</r>', { entities: { e: '<b>' } });
  expect([root.text, root.attribute('k'), wellFormed]).toEqual(['<b>', '<b>', true]);
});

test('resolveEntity gets the identifiers and a URL resolved against baseUrl', () => {
  const requests = [];
  parse('<!DOCTYPE r PUBLIC "id" "r.dtd"><r/>', {
    baseUrl: 'https://example.com/a/b.xml',
    resolveEntity: (request) => void requests.push(request),
  });
  expect(requests).toEqual([{ publicId: 'id', systemId: 'r.dtd', url: 'https://example.com/a/r.dtd' }]);
});

test('strict throws the first error, with its place and a caret', () => {
  const error = thrownBy(() => parse('<r>\n  <a>x & y</b>\n</r>', { strict: true }));
  expect(error).toBeInstanceOf(XmlSyntaxError);
  expect(error).toBeInstanceOf(XmlError);
  expect({ ...error }).toEqual({
    name: 'XmlSyntaxError',
    code: 'bare-ampersand',
    severity: 'error',
    start: 11,
    end: 12,
    line: 2,
    column: 8,
    excerpt: '  <a>x & y</b>\n       ^',
  });
  expect(error.message).toContain(`(line 2, column 8)\n${error.excerpt}`);
});

test('an excerpt is short and safe to print', () => {
  const { excerpt } = thrownBy(() =>
    parse(`<r>${'a'.repeat(999)}\x1b${'b'.repeat(999)}</r>`, { strict: true }),
  );
  expect(excerpt).toBe(`…${'a'.repeat(50)}\ufffd${'b'.repeat(49)}…\n${' '.repeat(51)}^`);
});

test.each([false, true])('a limit names itself and its option (strict: %s)', (strict) => {
  const error = thrownBy(() => parse('<a><b/></a>', { strict, limits: { depth: 1 } }));
  expect(error).toBeInstanceOf(XmlError);
  expect(error).toMatchObject({ name: 'XmlLimitError', limit: 'depth', option: 'limits.depth', maximum: 1 });
});
