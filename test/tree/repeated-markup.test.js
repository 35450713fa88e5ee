// Markup with names that have been seen before is read by a faster route than the first time. It must miss nothing.
import { parse } from 'mendxml';
import { expect, test } from 'vitest';
import { codesOf } from '../support/picture.js';

/** The document of `markup`, after a sound element that has made its names familiar. */
function after(familiar, markup) {
  const document = parse(`<r>${familiar}${markup}</r>`);
  return { codes: codesOf(document), node: document.root.nodes[1] };
}

const LONG = 'n'.repeat(40);

test.each([
  ['товар', 'товор'],
  [`${LONG}a`, `${LONG}b`],
  [`a${LONG}`, `b${LONG}`],
  ['名前', '名称'],
])('%s is not taken for %s', (one, other) => {
  const familiar = `<x><${one} ${one}=""></${one}><${other} ${other}=""></${other}></x>`;
  const { codes, node } = after(familiar, `<${one} ${other}="1" ${one}="2"><${other}/></${one}>`);
  expect(codes).toEqual([]);
  expect([node.name, node.nodes[0].name, ...node.attributes.map(({ name }) => name)]).toEqual([
    one,
    other,
    other,
    one,
  ]);
  expect(after(familiar, `<${one}>t</${other}>`).codes).toEqual(['mismatched-end-tag']);
  expect(after(familiar, `<${one}>t</${one}x>`).codes).toEqual(['mismatched-end-tag']);
  expect(after(familiar, `<${one} ${one}="" ${one}=""/>`).codes).toEqual(['duplicate-attribute']);
});

test('a name that is not legal is reported each time', () => {
  expect(after('<a×b/>', '<a×b/>').codes).toEqual(['illegal-name', 'illegal-name']);
});

test.each([
  ['<a k="1&amp;2" l="]]>"/>', ['1&2', ']]>'], []],
  [`<a k="'&quot;'" l='"\r\n"'/>`, [`'"'`, '" "'], []],
  ['<a\r\n k="1"\r\n l="2"\r\n/>', ['1', '2'], []],
  ['<a k="&lt;" l="2&#51;"/>', ['<', '23'], []],
  ['<a k="&lt;" l="1 & 2"/>', ['<', '1 & 2'], ['bare-ampersand']],
  ['<a k="&lt;" l="1 < 2"/>', ['<', '1 < 2'], ['less-than-in-attribute']],
  ['<a k="&lt;\0" l="2"/>', ['<\ufffd', '2'], ['illegal-character']],
  ['<a k="&lt;" \0 l="2"/>', ['<', '2'], ['junk-in-tag']],
  ['<a k="&lt;" l="2" \x01/>', ['<', '2'], ['junk-in-tag']],
])('the attributes of %j are read and checked', (tag, values, expected) => {
  const { codes, node } = after('<a k="" l=""/>', tag);
  expect([node.attributes.map(({ value }) => value), codes]).toEqual([values, expected]);
});

test.each([
  ['', '', []],
  ['<b>&amp; ]] ]></b>]', '<b>&amp; ]] ]></b>]', []],
  ['1\r\n2', '1\n2', []],
  ['<!-- <![CDATA[', '<!-- <![CDATA[', []],
  ['\0', '\ufffd', ['illegal-character']],
  ['x'.repeat(8191), 'x'.repeat(8191), []],
  ['x'.repeat(8192), 'x'.repeat(8192), []],
])('a CDATA section has its value and its span: case %#', (content, value, expected) => {
  const raw = `<![CDATA[${content}]]>`;
  const { codes, node } = after('<a/>', `${raw}t`);
  expect([node.value, node.cdata, node.raw, node.start, codes]).toEqual([value, true, raw, 7, expected]);
});
