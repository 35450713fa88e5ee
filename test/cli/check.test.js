import { gzipSync } from 'node:zlib';
import { parse } from 'mendxml';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { largeFeed, mendxml } from './support.js';

const BROKEN = '<a>\n  <b k=1>x & y</b>\n</a>';
const faultsOf = (args, options) =>
  JSON.parse(mendxml(['check', '--format', 'json', ...args], options).stdout);
const codesOf = (args, options) => faultsOf(args, options).map(({ code }) => code);

test('each fault has its place, code and excerpt, and an error makes the status 1', () => {
  const cwd = folderWith({ 'bad.xml': BROKEN, 'good.xml': '<a/>' });
  const [first, second] = parse(BROKEN).diagnostics;
  expect(mendxml(['check', 'bad.xml', 'good.xml'], { cwd })).toMatchObject({
    status: 1,
    stderr: '',
    stdout: [
      `bad.xml:2:${first.column}: error unquoted-value: ${first.message}`,
      '    <b k=1>x & y</b>',
      `${' '.repeat(first.column + 1)}^`,
      `bad.xml:2:12: error bare-ampersand: ${second.message}`,
      '    <b k=1>x & y</b>',
      '             ^\n',
    ].join('\n'),
  });
});

test('well-formed input prints nothing, and a warning alone leaves the status 0', () => {
  expect(mendxml(['check'], { input: '<a/>' })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const warned = mendxml(['check', '-'], { input: '<!DOCTYPE a SYSTEM "a.dtd"><a>&unknown;</a>' });
  expect(warned).toMatchObject({ status: 0, stdout: expect.stringMatching(/^<stdin>:1:31: warning /m) });
});

test('--format json is one array for all the files', () => {
  const cwd = folderWith({ '1.xml': BROKEN, '2.xml': '<a/>', '3.xml.gz': gzipSync(BROKEN) });
  const expected = (file) => parse(BROKEN).diagnostics.map((diagnostic) => ({ file, ...diagnostic }));
  expect(faultsOf(['1.xml', '2.xml', '3.xml.gz'], { cwd })).toEqual([
    ...expected('1.xml'),
    ...expected('3.xml.gz'),
  ]);
  expect(faultsOf(['2.xml'], { cwd })).toEqual([]);
});

test.each([3000, 25_000])('none of %i unclosed records is left out or taken for depth', (count) => {
  const codes = codesOf([], { input: `<a>${'\n  <b>text'.repeat(count)}\n</a>` });
  expect([codes.length, new Set(codes)]).toEqual([count, new Set(['unclosed-element'])]);
});

test('a gzipped file much larger than the heap is streamed, excerpts and all', () => {
  const input = gzipSync(largeFeed(600_000, '<item>Q&A</item>'), { level: 1 });
  const { status, stdout } = mendxml(['check'], { input, node: ['--max-old-space-size=24'] });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^<stdin>:600002:8: error .*\n {2}<item>Q&A.*\n {9}\^\n$/),
  ]);
});

test('an archive that is cut short is a truncated document, and a damaged one is trouble', () => {
  const archive = gzipSync(largeFeed(5000));
  expect(codesOf([], { input: archive.subarray(0, 500) })).toEqual(['truncated']);
  expect(mendxml(['check'], { input: archive.fill(0xff, 10, 40) })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^mendxml: <stdin>: The gzip data is damaged.*\n$/),
  });
});

describe('--validate', () => {
  const DTD =
    '<!ELEMENT feed (item*)><!ELEMENT item (title)><!ATTLIST item id CDATA #REQUIRED><!ELEMENT title (#PCDATA)>';
  const DOCTYPE = '<!DOCTYPE feed SYSTEM "feed.dtd">';
  const placesOf = (args, cwd) =>
    faultsOf(args, { cwd })
      .filter(({ severity }) => severity === 'error')
      .map(({ line }) => line);

  test.each([3, 90_000])("checks %i records against the document's DTD, or another", (items) => {
    const invalid = largeFeed(items, '<item><title/></item>');
    const cwd = folderWith({
      'feed.dtd': DTD,
      'valid.xml': DOCTYPE + largeFeed(items),
      'invalid.xml': DOCTYPE + invalid,
      'bare.xml': invalid,
    });
    expect(mendxml(['check', '--validate', 'valid.xml'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(placesOf(['--validate', 'invalid.xml'], cwd)).toEqual([items + 2]);
    expect(placesOf(['--validate', '--dtd', 'feed.dtd', 'bare.xml'], cwd)).toEqual([items + 2]);
    expect(mendxml(['check', '--validate', 'bare.xml'], { cwd }).status).toBe(1);
  });

  test('without it, no DTD file is read', () => {
    const cwd = folderWith({ 'feed.dtd': '<!ELEMENT broken', 'feed.xml': `${DOCTYPE}<feed/>` });
    expect([
      mendxml(['check', 'feed.xml'], { cwd }).status,
      mendxml(['check', '--validate', 'feed.xml'], { cwd }).status,
    ]).toEqual([0, 1]);
  });

  test('a document cannot have any other file read', () => {
    const xml = '<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY e SYSTEM "notes.txt">]><a>&e;</a>';
    const cwd = folderWith({ 'notes.txt': '<private/>', 'a.xml': xml });
    const { status, stdout } = mendxml(['check', '--validate', 'a.xml'], { cwd });
    expect([status, stdout.includes('private')]).toEqual([1, false]);
  });

  test('a fault in the file that --dtd names is listed at its own place', () => {
    const cwd = folderWith({ 'a.dtd': '<!ELEMENT a EMPTY>\n<!ELEMENT b>' });
    expect(faultsOf(['--dtd', 'a.dtd'], { cwd, input: '<a/>' })[0]).toMatchObject({ file: 'a.dtd', line: 2 });
  });

  test('a DTD that cannot be read is trouble', () => {
    expect(mendxml(['check', '--dtd', 'none.dtd'], { cwd: folderWith({}) })).toMatchObject({
      status: 2,
      stderr: 'mendxml: none.dtd: no such file or directory\n',
    });
  });
});
