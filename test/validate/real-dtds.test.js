// Compares with libxml2 on DTDs and documents from Debian's packages. .ci/run installs them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { parse, parseDtd, validate } from 'mendxml';
import { describe, expect, it } from 'vitest';

const DOCBOOK = '/usr/share/xml/docbook/schema/dtd/4.5';
const DOCBOOK_EXAMPLE = '/usr/share/doc/docbook-xml/examples/test-4.5.xml';
const W3C = '/usr/share/xml/w3c-sgml-lib/schema/dtd';
const XHTML_PAGES = '/usr/share/doc/libxslt1-dev/html';
const FOLDERS = [DOCBOOK, `${W3C}/REC-xhtml1-20020801`, `${W3C}/REC-xhtml-modularization-20100729`];
const installed =
  [...FOLDERS, DOCBOOK_EXAMPLE, XHTML_PAGES].every(existsSync) && !spawnSync('xmllint', ['--version']).error;

/** Stands in for a catalogue: what is not an installed file's path is looked for in the DTDs' folders. */
function resolveEntity({ systemId }) {
  const inFolders = [systemId, basename(systemId)].flatMap((name) =>
    FOLDERS.map((folder) => join(folder, name)),
  );
  return readFileSync([systemId, ...inFolders].find(existsSync));
}

/** For each text, whether `xmllint --valid` finds nothing wrong with it. */
function verdictsOfXmllint(texts) {
  const folder = mkdtempSync(join(tmpdir(), 'mendxml-'));
  try {
    const files = texts.map((_, index) => join(folder, `${index}.xml`));
    // They are written as UTF-8, whatever their declarations say.
    texts.forEach((text, index) => writeFileSync(files[index], text.replace(/^<\?xml[^>]*>/, '')));
    const options = ['--nonet', '--noout', '--noent', '--valid', '--path', FOLDERS.join(' ')];
    const { stderr } = spawnSync('xmllint', [...options, ...files], { encoding: 'utf8', maxBuffer: 2 ** 28 });
    return files.map((file) => !stderr.includes(`${file}:`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const EDITS = [
  () => '',
  ({ raw }) => raw + raw,
  ({ raw }) => `stray${raw}`,
  ({ innerRaw }) => innerRaw,
  ({ name }) => `<${name}/>`,
  ({ raw, name }) => raw.replace(name, `${name} unknown="1"`),
  ({ raw }) => raw.replace(/="[^"]*"/, '="? ?"'),
  ({ raw }, other) => raw + other.raw,
];

/** Seeded copies of a document, each with one element changed. */
function editedCopies(document, count) {
  const elements = document.root.findAll('*').filter(({ raw }) => raw.startsWith('<'));
  const choices = fc.tuple(
    fc.constantFrom(...EDITS),
    fc.constantFrom(...elements),
    fc.constantFrom(...elements),
  );
  const { source } = document;
  return fc
    .sample(choices, { seed: 7, numRuns: count, unbiased: true })
    .map(
      ([edit, element, other]) =>
        source.slice(0, element.start) + edit(element, other) + source.slice(element.end),
    );
}

const read = (input) => parse(input, { resolveEntity });

function expectSameVerdicts(documents, editsEach) {
  const texts = documents.flatMap((document) => [document.source, ...editedCopies(document, editsEach)]);
  const expected = verdictsOfXmllint(texts);
  expect(texts.map((text) => validate(read(text)).length === 0)).toEqual(expected);
  for (const verdict of [true, false]) {
    expect(expected.filter((valid) => valid === verdict).length).toBeGreaterThan(texts.length / 5);
  }
}

describe.skipIf(!installed)('a real DTD gives the verdicts of xmllint --valid', { timeout: 120_000 }, () => {
  it('for DocBook 4.5', () => {
    const files = [DOCBOOK_EXAMPLE, new URL('../fixtures/docbook-article.xml', import.meta.url)];
    const documents = files.map((file) => read(readFileSync(file)));
    const schema = parseDtd(resolveEntity({ systemId: 'docbookx.dtd' }), { resolveEntity });
    expect(schema.diagnostics).toEqual([]);
    expect(validate(documents[0], schema)).toEqual([]);
    expect(documents.map((document) => validate(document))).toEqual([[], []]);
    expectSameVerdicts(documents, 15);
  });

  it("for XHTML 1.0, on the pages of libxslt's manual", () => {
    const names = readdirSync(XHTML_PAGES).filter((name) => name.endsWith('.html'));
    const pages = names
      .map((name) => readFileSync(join(XHTML_PAGES, name)))
      .filter((bytes) => bytes.includes('DTD XHTML 1.0') && bytes.length < 20_000);
    expect(pages.length).toBeGreaterThan(10);
    expectSameVerdicts(pages.map(read), 4);
  });
});
