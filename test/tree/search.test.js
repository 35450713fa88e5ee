import { parse } from 'mendxml';
import { expect, test } from 'vitest';

const XML = `<r id="0" xmlns:p="http://x/y" xmlns:q="http://x/y">
  <a id="1"><b id="2"><b id="3"/></b><p:b id="4"/></a>
  <c id="5"><a id="6"><q:b id="7"/><b id="8" xmlns="urn:d"/></a></c>
  <b id="9"/>
</r>`;
const idsOf = (elements) => elements.map((element) => element.attribute('id')).join('');

test.each([
  ['r', '0'],
  ['b', '2389'],
  ['p:b', '4'],
  ['B', ''],
  ['{http://x/y}b', '47'],
  ['{urn:d}b', '8'],
  ['{}b', '239'],
  ['{*}b', '234789'],
  ['{http://x/y}*', '47'],
  ['a/b', '28'],
  ['b/b', '3'],
  ['r/a/b/b', '3'],
  ['c/b', ''],
  ['a/{http://x/y}b', '47'],
  ['r/*/b', '2'],
  ['/r/b', '9'],
  ['/a', ''],
])('in a document, %s finds %j in document order', (path, ids) => {
  for (const windowSize of [undefined, 1]) {
    const document = parse(XML, { windowSize });
    expect(idsOf(document.findAll(path))).toBe(ids);
    expect(document.find(path)).toBe(document.findAll(path)[0]);
  }
});

test.each([
  ['b', '23'],
  ['a', ''],
  ['a/b', ''],
  ['/b', '2'],
  ['*', '234'],
])('in an element, %s finds only descendants', (path, ids) => {
  expect(idsOf(parse(XML).find('a').findAll(path))).toBe(ids);
});

test('child looks only at children', () => {
  const { root } = parse(XML);
  expect(idsOf([root.child('b'), root.child('a').child('{http://x/y}b'), root.child('{*}c')])).toBe('945');
  expect(root.child('p:b')).toBeUndefined();
});

test('a document is searched through all its roots', () => {
  expect(idsOf(parse('<a id="1"/>text<b><a id="2"/></b>').findAll('a'))).toBe('12');
});

test('names from Object.prototype are ordinary names', () => {
  const { root } = parse('<r><__proto__>x</__proto__></r>');
  expect([root.child('__proto__').text, root.find('constructor')]).toEqual(['x', undefined]);
});

test.each(['', '/', 'a/', 'a//b', '{u', '{u}', undefined, 1])('the path %j is a TypeError', (path) => {
  const document = parse('<r/>');
  expect(() => document.find(path)).toThrow(TypeError);
  expect(() => document.root.findAll(path)).toThrow(TypeError);
});

test('child refuses a path, and attribute anything but a string', () => {
  const { root } = parse(XML);
  expect(() => root.child('a/b')).toThrow(/find takes paths.*"a\/b"/);
  expect(() => root.attribute(0)).toThrow(/the number 0/);
});
