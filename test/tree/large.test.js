// Documents that outgrow a page or the name table at their real sizes.
import { parse } from 'mendxml';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../support/picture.js';

const WINDOW = 32_768;
const textAndBytes = (xml) => [xml, Buffer.from(xml)];

describe('the name table', () => {
  test.each([
    ['short', (index) => `n${index}`],
    ['long and alike', (index) => `a-long-name-that-differs-only-at-its-end-${index}`],
    [
      'different only beyond ASCII',
      (index) => `n${String.fromCharCode(0x4e00 + (index % 200), 0x4e00 + index / 200)}`,
    ],
  ])('keeps 30,000 names apart that are %s', (_, nameOf) => {
    const names = Array.from({ length: 30_000 }, (_, index) => nameOf(index));
    const earlier = parse('<earlier k="1"/>');
    const records = names.map((name) => `<${name} ${name}="1"><same/></${name}>`);
    const document = parse(`<outer><inner>${records.join('')}</inner></outer>`);
    const { children } = document.find('inner');
    expect(codesOf(document)).toEqual([]);
    expect(children.map(({ name }) => name)).toEqual(names);
    expect(children.map(({ attributes }) => attributes[0].name)).toEqual(names);
    expect(document.findAll('same')).toHaveLength(names.length);
    expect(document.find(names.at(-1))).toBe(children.at(-1));
    expect([earlier.root.name, earlier.root.attribute('k')]).toEqual(['earlier', '1']);
  });

  test('still matches end tags, prefixes and repeats after it has started afresh', () => {
    const filler = Array.from({ length: 30_000 }, (_, index) => `<f${index}/>`).join('');
    const document = parse(`<r xmlns:p="u"><é>${filler}<p:a k="" k=""/><q:a/></è></r>`);
    expect(codesOf(document)).toEqual(['duplicate-attribute', 'undeclared-prefix', 'mismatched-end-tag']);
    expect(document.find('{u}a').parent.name).toBe('é');
  });

  test('finds a repeat among 9,000 attributes', () => {
    const attributes = Array.from({ length: 9000 }, (_, index) => ` a${index}="${index}"`).join('');
    const document = parse(`<r${attributes} a0="again"/>`);
    expect([document.root.attribute('a8999'), codesOf(document)]).toEqual(['8999', ['duplicate-attribute']]);
  });
});

describe('a token of many windows', () => {
  const raw = 'é😀 &amp;\r\n]'.repeat(30_000);
  const lines = raw.replaceAll('\r\n', '\n');
  const decoded = lines.replaceAll('&amp;', '&');
  const name = 'n'.repeat(5 * WINDOW);

  test.each([
    ['text', raw, (node) => node.value, decoded],
    ['CDATA', `<![CDATA[${raw}]]>`, (node) => node.value, lines],
    ['comment', `<!--${raw}-->`, (node) => node.text, lines],
    ['instruction', `<?p ${raw}?>`, (node) => node.data, lines],
    ['value', `<a k="${raw}"/>`, (node) => node.attribute('k'), decoded.replaceAll('\n', ' ')],
    ['name', `<${name}></${name}>`, (node) => node.name, name],
  ])('is one node: %s', (_, token, read, expected) => {
    for (const input of textAndBytes(`<r>${token}<z/></r>`)) {
      const document = parse(input);
      const [node, ...rest] = document.root.nodes;
      // Compared as booleans, so that a failure does not print megabytes.
      expect([read(node) === expected, node.raw === token]).toEqual([true, true]);
      expect([rest.map(({ raw }) => raw), codesOf(document)]).toEqual([['<z/>'], []]);
    }
  });
});

test("a page's end may fall anywhere in a reference, a line end, a character or a tag", () => {
  const piece = '&amp;\r\n😀&#x1F600;]]<a k="v">b</a><![CDATA[c]]>';
  for (let padding = WINDOW - piece.length - 4; padding <= WINDOW; padding++) {
    for (const input of textAndBytes(`<r>${'x'.repeat(padding)}${piece}</r>`)) {
      const { root, wellFormed } = parse(input);
      const [text, element] = root.nodes;
      expect([wellFormed, root.nodes.length, root.text.slice(padding)]).toEqual([true, 3, '&\n😀😀]]bc']);
      expect([text.value.slice(padding), element.raw]).toEqual(['&\n😀😀]]', '<a k="v">b</a>']);
    }
  }
});

test('an element of many pages has its parent, namespace, source and lines', () => {
  const inner = '<i>x</i>\n'.repeat(20_000);
  for (const input of textAndBytes(`<r xmlns="u"><big>${inner}</big><last/></r>`)) {
    const document = parse(input);
    const [big, last] = document.root.children;
    expect([big.innerRaw === inner, big.text.length]).toEqual([true, 40_000]);
    expect(big.children.at(-1).parent).toBe(big);
    expect([last.namespaceURI, document.locate(last.start)]).toEqual(['u', { line: 20_001, column: 7 }]);
  }
});

test.each([16_383, 16_384, 70_000])('a text of %i characters keeps its value and place', (length) => {
  const long = 'x'.repeat(length);
  // The tag cannot be cut, so the text after it lies far into its page.
  const xml = `<r>${long}<a k="${long}"/>after</r>`;
  for (const input of textAndBytes(xml)) {
    const [first, , last] = parse(input).root.nodes;
    expect([first.value, first.start, first.end]).toEqual([long, 3, 3 + length]);
    expect([last.value, last.raw, last.start]).toEqual(['after', 'after', xml.indexOf('after')]);
  }
});
