import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { COMMAND, largeFeed, mendxml } from './support.js';

describe('json', () => {
  test('it prints the object, and any repairs on standard error', () => {
    expect(mendxml(['json'], { input: '<a id=007><b>x</b><b>y</b></a>' })).toMatchObject({
      status: 0,
      stdout: `${JSON.stringify({ a: { '@id': '007', b: ['x', 'y'] } }, undefined, 2)}\n`,
      stderr: '<stdin>: 1 repair (1 unquoted-value)\n',
    });
  });

  test.each([
    [['--array', 'p:b', '--no-attributes'], '{"a":{"p:b":[" x "],"c":{"d":""}}}'],
    [['--arrays', '--no-prefixes', '--trim'], '{"a":{"b":[{"@k":"1","#text":"x"}],"c":[{"d":[""]}]}}'],
    [
      ['--raw', 'c', '--attribute-prefix', '', '--text-key', '_'],
      '{"a":{"xmlns:p":"u","p:b":{"k":"1","_":" x "},"c":"<d/>"}}',
    ],
  ])('%j', (flags, expected) => {
    const input = '<a xmlns:p="u"><p:b k="1"> x </p:b><c><d/></c></a>';
    expect(mendxml(['json', '--compact', ...flags], { input }).stdout).toBe(`${expected}\n`);
  });

  test('--strict refuses a fault', () => {
    expect(mendxml(['json', '--strict'], { input: '<a>&</a>' })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^mendxml: <stdin>: .*\(line 1, column 4\)\n$/),
    });
  });

  test('it goes deeper than JSON.stringify can', () => {
    const depth = 40_000;
    const input = `${'<a><b/><b/>'.repeat(depth)}<a>"</a>${'</a>'.repeat(depth)}`;
    const { stdout } = mendxml(['json', '--limit', 'depth=50000'], { input });
    expect(stdout === `{"a":${'{"b":["",""],"a":'.repeat(depth)}"\\""${'}'.repeat(depth)}}\n`).toBe(true);
  });

  describe('a file saved as people save files gives the same output as the clean one', () => {
    const body = '<menu note="“new”">\n  <dish price="5€">Café\ncrème</dish>\n</menu>\n';
    const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`;
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    const windows1252 = (text) =>
      Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
    const expected = { menu: { '@note': '“new”', dish: { '@price': '5€', '#text': 'Café\ncrème' } } };

    test.each([
      ['clean', declared('UTF-8')],
      ['a byte order mark', `\ufeff${declared('UTF-8')}`],
      ['CRLF', declared('UTF-8').replaceAll('\n', '\r\n')],
      ['leading blank lines', `\n\r\n${declared('UTF-8')}`],
      ['UTF-16LE', utf16(`\ufeff${declared('UTF-16')}`)],
      ['UTF-16BE', utf16(`\ufeff${declared('UTF-16')}`).swap16()],
      ['UTF-16 that still declares UTF-8', utf16(`\ufeff${declared('UTF-8')}`)],
      ['windows-1252', windows1252(declared('windows-1252'))],
      ['windows-1252 that still declares UTF-8', windows1252(declared('UTF-8'))],
      ['windows-1252 after blank lines', windows1252(`\n\n${declared('windows-1252')}`)],
      ['all that Notepad can do', utf16(`\ufeff\n\n${declared('UTF-8')}`.replaceAll('\n', '\r\n'))],
    ])('%s', (_, input) => {
      expect(mendxml(['json'], { input })).toMatchObject({
        status: 0,
        stdout: `${JSON.stringify(expected, undefined, 2)}\n`,
      });
    });
  });
});

describe('select', () => {
  test('it prints a line for each match', () => {
    const input = '<r><c><i n="1"><t>a & b</t></i><i>x</i></c><i>no</i></r>';
    expect(mendxml(['select', 'c/i', '--array', 't'], { input })).toMatchObject({
      status: 0,
      stdout: '{"@n":"1","t":["a & b"]}\n"x"\n',
      stderr: '<stdin>: 1 repair (1 bare-ampersand)\n',
    });
  });

  test('a gzipped file much larger than the heap is streamed', () => {
    const input = gzipSync(largeFeed(500_000), { level: 1 });
    const { status, stdout } = mendxml(['select', 'item'], { input, node: ['--max-old-space-size=24'] });
    expect([status, stdout.split('\n').length - 1]).toEqual([0, 500_000]);
  });

  test('a record is printed before the input ends', async () => {
    const child = spawn(process.execPath, [COMMAND, 'select', 'i']);
    onTestFinished(() => child.kill());
    child.stdin.write('<r><i>first</i><i>sec');
    expect(`${await once(child.stdout, 'data')}`).toBe('"first"\n');
  });
});
