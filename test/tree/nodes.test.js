import { parse, XmlAttribute, XmlComment, XmlElement, XmlHead, XmlInstruction, XmlText } from 'mendxml';
import { describe, expect, test } from 'vitest';

const membersOf = (node, names) => names.split(' ').map((name) => node[name]);

describe('an element', () => {
  const xml = '<r> <a k="1">x<b>y</b><!--c--><![CDATA[z]]><?p?><b/></a ></r>';
  const { root } = parse(xml);
  const element = root.child('a');

  test('lists its children three ways', () => {
    expect(element).toBeInstanceOf(XmlElement);
    expect(element.nodes.map(({ kind }) => kind).join(' ')).toBe(
      'text element comment text instruction element',
    );
    expect(element.children.map(({ raw }) => raw)).toEqual(['<b>y</b>', '<b/>']);
    expect(element.texts.map(({ value }) => value)).toEqual(['x', 'z']);
  });

  test('has all the text below it, untrimmed', () => {
    expect([root.text, element.text]).toEqual([' xyz', 'xyz']);
  });

  test('has a parent unless it is a root', () => {
    expect(element.parent).toBe(root);
    expect(parse('<a/><b/>').roots.map(({ parent }) => parent)).toEqual([undefined, undefined]);
  });

  test('spans its tags', () => {
    expect(membersOf(element, 'start end raw')).toEqual([4, xml.length - 4, xml.slice(4, -4)]);
    expect(element.innerRaw).toBe('x<b>y</b><!--c--><![CDATA[z]]><?p?><b/>');
  });

  test.each(['<e/>', '<e k="1" />', '<e></e>'])('%s holds nothing, whatever follows it', (raw) => {
    const empty = parse(`<r>${raw}x<f/></r>`).find('e');
    expect(membersOf(empty, 'nodes children texts text innerRaw raw')).toEqual([[], [], [], '', '', raw]);
    expect([empty.child('f'), empty.find('f'), empty.findAll('f')]).toEqual([undefined, undefined, []]);
  });

  test('without an end tag ends with its content', () => {
    const unclosed = parse('<r><a>1\n<a>2</a></r>').find('a');
    expect(membersOf(unclosed, 'raw innerRaw')).toEqual(['<a>1', '1']);
    expect(membersOf(parse('<r>cut').root, 'raw innerRaw')).toEqual(['<r>cut', 'cut']);
  });
});

describe('attributes', () => {
  test('are everything as written, and then the defaults', () => {
    const { root } = parse('<!DOCTYPE a [<!ATTLIST a d CDATA "4" k CDATA "5">]><a k="1" xmlns="u" k="2"/>');
    expect(root.attributes.map((attribute) => membersOf(attribute, 'name value specified'))).toEqual([
      ['k', '1', true],
      ['xmlns', 'u', true],
      ['k', '2', true],
      ['d', '4', false],
    ]);
    expect(['k', 'd', 'K', 'constructor'].map((name) => root.attribute(name))).toEqual([
      '1',
      '4',
      undefined,
      undefined,
    ]);
  });

  test('have spans for the name and for the value inside its quotes', () => {
    const [attribute] = parse("<a  key = 'x&lt;'/>").root.attributes;
    expect(attribute).toBeInstanceOf(XmlAttribute);
    expect(membersOf(attribute, 'nameStart nameEnd valueStart valueEnd raw value')).toEqual([
      4,
      7,
      11,
      16,
      'x&lt;',
      'x<',
    ]);
  });

  test.each([
    [' a  b ', ' a  b '],
    ['a\tb\nc\r\nd\re', 'a b c d e'],
    ['&#9;&#10;&#13;', '\t\n\r'],
    ['&amp;lt; &quot;&apos;&gt;', '&lt; "\'>'],
    ['', ''],
  ])('the value %j is %j', (raw, value) => {
    const { root } = parse(`<a k="${raw}"/>`);
    expect([root.attribute('k'), root.attributes[0].value, root.attributes[0].raw]).toEqual([
      value,
      value,
      raw,
    ]);
  });
});

test.each([
  [' a \t', ' a \t', false],
  ['a\r\nb\rc&#13;', 'a\nb\nc\r', false],
  ['&amp;amp;&#x1F600;&#38;#65;', '&amp;😀&#65;', false],
  ['<![CDATA[<a>&amp;\r\n]]]>', '<a>&amp;\n]', true],
  ['<![CDATA[]]>', '', true],
])('the text %j is one node', (raw, value, cdata) => {
  const { nodes } = parse(`<r>${raw}</r>`).root;
  expect(nodes).toEqual([expect.any(XmlText)]);
  expect(membersOf(nodes[0], 'kind value cdata start end raw')).toEqual([
    'text',
    value,
    cdata,
    3,
    3 + raw.length,
    raw,
  ]);
});

test('a comment keeps references as written, and has its line ends normalised', () => {
  const [comment] = parse('<r><!-- &lt;\r\n--></r>').root.nodes;
  expect(comment).toBeInstanceOf(XmlComment);
  expect(membersOf(comment, 'kind text start end raw')).toEqual([
    'comment',
    ' &lt;\n',
    3,
    17,
    '<!-- &lt;\r\n-->',
  ]);
});

test.each([
  ['<?go \n a="&lt;" ?>', 'go', 'a="&lt;" '],
  ['<?go?>', 'go', ''],
  ['<?xml-stylesheet a\r\nb?>', 'xml-stylesheet', 'a\nb'],
])('the instruction %j has a target and data', (raw, target, data) => {
  const [node] = parse(`${raw}<r/>`).nodes;
  expect(node).toBeInstanceOf(XmlInstruction);
  expect(membersOf(node, 'kind target data start end raw')).toEqual([
    'instruction',
    target,
    data,
    0,
    raw.length,
    raw,
  ]);
});

test('a declaration has attributes', () => {
  const raw = '<?xml version="1.0" encoding=\'UTF-8\' standalone="no" ?>';
  const [head] = parse(`${raw}<r/>`).heads;
  expect(head).toBeInstanceOf(XmlHead);
  expect(membersOf(head, 'kind start end raw')).toEqual(['head', 0, raw.length, raw]);
  expect(head.attributes.map((attribute) => membersOf(attribute, 'name value valueStart'))).toEqual([
    ['version', '1.0', 15],
    ['encoding', 'UTF-8', 30],
    ['standalone', 'no', 49],
  ]);
});

describe('namespaces', () => {
  const NAME = 'name prefix localName namespaceURI';
  const xml = '<r xmlns="urn:d" xmlns:p="urn:p" k="" p:k="" xml:lang="en"><p:a/></r>';

  test('name elements and attributes', () => {
    const { root } = parse(xml);
    expect([root, root.children[0], ...root.attributes].map((node) => membersOf(node, NAME))).toEqual([
      ['r', undefined, 'r', 'urn:d'],
      ['p:a', 'p', 'a', 'urn:p'],
      ['xmlns', undefined, 'xmlns', 'http://www.w3.org/2000/xmlns/'],
      ['xmlns:p', 'xmlns', 'p', 'http://www.w3.org/2000/xmlns/'],
      ['k', undefined, 'k', undefined],
      ['p:k', 'p', 'k', 'urn:p'],
      ['xml:lang', 'xml', 'lang', 'http://www.w3.org/XML/1998/namespace'],
    ]);
  });

  test('last as long as the element that declares them', () => {
    const document = parse(
      '<r xmlns="a"><e xmlns="b"/><e/><e xmlns=""><e/></e><e xmlns="&#99;"><e/></e><e/></r>',
    );
    const uris = document.findAll('e').map(({ namespaceURI }) => namespaceURI);
    expect(uris).toEqual(['b', 'a', undefined, undefined, 'c', 'c', 'a']);
  });

  test('leave an undeclared prefix in none', () => {
    expect(membersOf(parse('<p:a xmlns="urn:d"/>').root, NAME)).toEqual(['p:a', 'p', 'a', undefined]);
  });

  test('can be turned off, and then a colon is an ordinary character', () => {
    const { root, wellFormed } = parse('<p:a:b q:k="" xmlns="u"/>', { namespaces: false });
    expect([root, ...root.attributes].map((node) => membersOf(node, NAME))).toEqual(
      ['p:a:b', 'q:k', 'xmlns'].map((name) => [name, undefined, name, undefined]),
    );
    expect(wellFormed).toBe(true);
  });

  test('select an attribute', () => {
    const { root } = parse('<a xmlns="urn:d" xmlns:p="http://x/y" p:k="1" k="2"/>');
    const names = ['p:k', '{http://x/y}k', '{*}k', '{}k', '{urn:d}k'];
    expect(names.map((name) => root.attribute(name))).toEqual(['1', '1', '1', '2', undefined]);
  });
});
