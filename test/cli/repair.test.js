import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { mendxml } from './support.js';

const BROKEN = '<a k=1>x & y & z</a>';
const MENDED = '<a k="1">x &amp; y &amp; z</a>\n';
const UNUSUAL = Buffer.from("\ufeff<a  k='é' >\r\n&#65;</a >", 'utf16le');

test('it prints well-formed XML and sums up the repairs', () => {
  expect(mendxml(['repair'], { input: BROKEN })).toMatchObject({
    status: 0,
    stdout: MENDED,
    stderr: '<stdin>: 3 repairs (2 bare-ampersand, 1 unquoted-value)\n',
  });
});

test('well-formed input keeps every byte', () => {
  expect(mendxml(['repair'], { input: UNUSUAL }).bytes).toEqual(UNUSUAL);
});

test('what it rewrites is UTF-8, and says so', () => {
  const input = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é &</a>', 'latin1');
  expect(mendxml(['repair'], { input }).stdout).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<a>é &amp;</a>\n',
  );
});

test('bytes that are right only under --encoding are rewritten', () => {
  const input = Buffer.from('<a>\xe4\xe0</a>', 'latin1');
  expect(mendxml(['repair', '--encoding', 'windows-1251'], { input }).stdout).toBe('<a>да</a>\n');
});

test('--write replaces broken files, keeping mode, links and compression, and touches no other', () => {
  const cwd = folderWith({ 'bad.xml': BROKEN, 'bad.xml.gz': gzipSync(BROKEN), 'good.xml': UNUSUAL });
  const [bad, zipped, good, link] = ['bad.xml', 'bad.xml.gz', 'good.xml', 'link.xml'].map((name) =>
    join(cwd, name),
  );
  chmodSync(bad, 0o640);
  symlinkSync(bad, link);
  const [badBefore, goodBefore] = [statSync(bad), statSync(good)];

  expect(mendxml(['repair', '--write', link, zipped, good])).toMatchObject({ status: 0, stdout: '' });
  expect([readFileSync(bad, 'utf8'), `${gunzipSync(readFileSync(zipped))}`]).toEqual([MENDED, MENDED]);
  expect([statSync(bad).mode, lstatSync(link).isSymbolicLink()]).toEqual([badBefore.mode, true]);
  expect(statSync(bad).ino).not.toBe(badBefore.ino);
  expect(statSync(good)).toMatchObject({ ino: goodBefore.ino, mtimeMs: goodBefore.mtimeMs });
  expect(readdirSync(cwd)).toHaveLength(4);
});

test('--write leaves a file alone that is no XML at all', () => {
  const cwd = folderWith({ 'notes.txt': 'a < b' });
  expect(mendxml(['repair', '--write', 'notes.txt'], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, 'notes.txt'), 'utf8')).toBe('a < b');
});
