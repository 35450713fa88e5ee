import { inspect } from 'node:util';
import { parse, XmlDocument } from 'mendxml';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../support/picture.js';

const HEAD = '<?xml version="1.0"?>';
const kindsOf = ({ nodes }) => nodes.map(({ kind }) => kind);

test('a well-formed document has every member', () => {
  const xml = `${HEAD}\n<!--a-->\n<r><b><!--b--></b></r>\n<?done?>\n`;
  const document = parse(xml);
  expect(document).toBeInstanceOf(XmlDocument);
  expect(kindsOf(document)).toEqual(['head', 'comment', 'element', 'instruction']);
  expect([document.root.name, document.roots.length, document.heads.length]).toEqual(['r', 1, 1]);
  expect(document.comments.map(({ text }) => text)).toEqual(['a', 'b']);
  expect([document.doctype, document.encoding, document.diagnostics]).toEqual([undefined, undefined, []]);
  expect([document.wellFormed, document.truncated]).toEqual([true, false]);
  expect([document.source, document.start, document.end]).toEqual([xml, 0, xml.length]);
});

test.each([
  ['<a/><b/>', 'a'],
  [`<a/>${HEAD}<b/><c/>`, 'b'],
  [`${HEAD}<a/>${HEAD}<b/>`, 'a'],
  [`<a/><b/>${HEAD}`, 'a'],
  [`${HEAD}text`, undefined],
  ['', undefined],
])('the root of %j is %s', (xml, name) => expect(parse(xml).root?.name).toBe(name));

test('text outside every element is in no element', () => {
  const document = parse('before<a>in</a>after');
  expect(kindsOf(document)).toEqual(['text', 'element', 'text']);
  expect(document.root.text).toBe('in');
});

test('heads holds every declaration, at any depth', () => {
  const { heads } = parse(`${HEAD}<a><?xml version="1.1"?></a>`);
  expect(heads.map(({ attributes }) => attributes[0].value)).toEqual(['1.0', '1.1']);
});

test('the same node is the same object, whichever way is taken first', () => {
  const xml = `${HEAD}<r k="1">t<a><!--c--><b/></a></r>`;
  const ways = [
    (document) => document.find('b'),
    (document) => document.findAll('r/a/b')[0],
    (document) => document.root.child('a').children[0],
    (document) => document.roots[0].nodes[1].nodes[1],
    (document) => document.find('b').parent.parent.find('b'),
  ];
  for (const first of ways) {
    const document = parse(xml);
    const element = first(document);
    for (const way of ways) expect(way(document)).toBe(element);
  }
  const document = parse(xml);
  expect(document.comments[0]).toBe(document.find('a').nodes[0]);
  expect(document.heads[0]).toBe(document.nodes[0]);
  expect(document.root.texts[0]).toBe(document.root.nodes[0]);
  expect(document.root.attributes[0]).toBe(document.find('r').attributes[0]);
});

describe('locate', () => {
  const document = parse('<r>\n😀\r\nb\rc</r>');

  test.each([
    [0, 1, 1],
    [3, 1, 4],
    [4, 2, 1],
    [6, 2, 3],
    [7, 2, 4],
    [8, 3, 1],
    [10, 4, 1],
    [15, 4, 6],
    [1, 1, 2],
  ])('offset %i is at %i:%i', (offset, line, column) => {
    expect(document.locate(offset)).toEqual({ line, column });
  });

  test.each([-1, 16, 1.5, NaN, '1', undefined])('refuses %s', (offset) => {
    expect(() => document.locate(offset)).toThrow(TypeError);
  });
});

test('offsets count UTF-16 units of the decoded text, without a byte order mark', () => {
  const xml = '<r>é😀<a/></r>';
  for (const encoding of ['utf-8', 'utf-16le']) {
    const document = parse(Buffer.from(`\ufeff${xml}`, encoding));
    expect([document.encoding, document.source, document.find('a').start]).toEqual([encoding, xml, 6]);
  }
});

test('offsets index a string as it was given, byte order mark and all', () => {
  const document = parse('\ufeff<r/>');
  expect([document.source, document.root.start, document.nodes.length]).toEqual(['\ufeff<r/>', 1, 1]);
  expect(document.wellFormed).toBe(true);
});

describe('a DOCTYPE', () => {
  test.each([
    '<!DOCTYPE r>',
    '<!DOCTYPE r SYSTEM "a>b[.dtd">',
    '<!DOCTYPE r PUBLIC "it\'s" \'a"b\' []>',
    '<!DOCTYPE r [<!ENTITY e "]>">]>',
    "<!DOCTYPE r [<!ENTITY e '\"]><r/>'>]>",
    "<!DOCTYPE r [<!-- it's ]> -->]>",
    '<!DOCTYPE r [<?note " ]> ?>\n] >',
  ])('%s is stepped over', (doctype) => {
    for (const windowSize of [undefined, 1]) {
      const document = parse(`${doctype}<r>x</r>`, { windowSize });
      expect([kindsOf(document), document.root.text, codesOf(document)]).toEqual([['element'], 'x', []]);
      expect(document.doctype).toMatchObject({ name: 'r', start: 0, end: doctype.length, raw: doctype });
    }
  });
});

describe('diagnostics', () => {
  test('have a code, a severity, a message and a place', () => {
    expect(parse('<r>\n a & b</r>').diagnostics).toEqual([
      {
        code: 'bare-ampersand',
        severity: 'error',
        message: 'Expected a reference such as "&amp;", but found a bare "&"; kept it as text.',
        start: 7,
        end: 8,
        line: 2,
        column: 4,
      },
    ]);
  });

  test('do not depend on what is read', () => {
    const xml = '<r><a k="&x;">&#0;</a><p:b/></r>';
    const read = parse(xml);
    JSON.stringify(read.root);
    expect(codesOf(parse(xml))).toEqual([
      'undeclared-entity',
      'illegal-character-reference',
      'undeclared-prefix',
    ]);
    expect(read.diagnostics).toEqual(parse(xml).diagnostics);
  });

  test('that are warnings leave a document well-formed', () => {
    const document = parse('<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>', { strict: true });
    expect([document.wellFormed, document.diagnostics[0].severity]).toEqual([true, 'warning']);
  });

  test('are capped at 1,000, and the last counts the rest', () => {
    const { diagnostics } = parse(`<r>${'& '.repeat(1500)}</r>`);
    expect(diagnostics).toHaveLength(1000);
    expect(diagnostics[999].code).toBe('too-many-diagnostics');
    expect(diagnostics[999].message).toContain('501 more');
  });

  test.each([
    [0, []],
    [2, ['bare-ampersand', 'too-many-diagnostics']],
    [3, ['bare-ampersand', 'bare-ampersand', 'truncated']],
  ])('a cap of %i changes only the list', (diagnostics, codes) => {
    const heard = [];
    const document = parse('<r>& & x', {
      limits: { diagnostics },
      onDiagnostic: ({ code }) => heard.push(code),
    });
    expect(codesOf(document)).toEqual(codes);
    expect([document.wellFormed, document.truncated, document.root.text]).toEqual([false, true, '& & x']);
    expect(heard).toEqual(['bare-ampersand', 'bare-ampersand', 'truncated']);
  });
});

describe('printing', () => {
  const xml = `${HEAD}<r k="1">t<![CDATA[c]]><!--n--><?p d?><b/></r>`;

  test('JSON.stringify gives the content', () => {
    expect(JSON.parse(JSON.stringify(parse(xml)))).toEqual({
      wellFormed: true,
      truncated: false,
      diagnostics: [],
      nodes: [
        { kind: 'head', attributes: [{ name: 'version', value: '1.0' }] },
        {
          kind: 'element',
          name: 'r',
          attributes: [{ name: 'k', value: '1' }],
          nodes: [
            { kind: 'text', value: 't', cdata: false },
            { kind: 'text', value: 'c', cdata: true },
            { kind: 'comment', text: 'n' },
            { kind: 'instruction', target: 'p', data: 'd' },
            { kind: 'element', name: 'b', attributes: [], nodes: [] },
          ],
        },
      ],
    });
  });

  test('console.log shows the content and none of the tables', () => {
    const document = parse(xml);
    const shown = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
    expect(shown(document.root)).toBe(
      "XmlElement { name: 'r', attributes: { k: '1' }, nodes: [ 't', 'c', XmlComment { text: 'n' }, " +
        "XmlInstruction { target: 'p', data: 'd' }, XmlElement { name: 'b', attributes: {}, nodes: [] } ] }",
    );
    expect(shown(document.root.nodes[1])).toBe("XmlText { value: 'c', cdata: true }");
    expect(shown(document.heads[0])).toBe(
      "XmlHead { attributes: [ XmlAttribute { name: 'version', value: '1.0' } ] }",
    );
    expect(shown(document)).toMatch(/^XmlDocument \{ wellFormed: true, .*name: 'r'/);
  });

  test('console.log shows the value that counts of a repeated attribute', () => {
    expect(inspect(parse('<a k="first" k="second"/>').root)).toContain('first');
  });

  test('the deepest document that is allowed prints', () => {
    const document = parse(`${'<a>'.repeat(10_000)}core${'</a>'.repeat(10_000)}`);
    expect(JSON.stringify(document)).toContain('core');
    expect(inspect(document)).toContain('XmlElement');
  });
});
