import { parse } from '../../dist/index.js';
import { catalogue, record } from '../documents/everyday.js';
import { chooseDocuments, saveDocument } from '../documents/index.js';
import { DECLARATION, repeat } from '../documents/writing.js';
import { raceVariants } from '../harness/race.js';
import { geometricMean, megabytesPerSecond } from '../harness/statistics.js';
import { figure, progress, times } from '../report/report.js';

const RECORDS = 20_000;
const FAULTS = 5;
/** A difference of a few per cent takes more rounds to show than one of several times. */
const MORE_ROUNDS = 3;

const DECLARATIONS = `<!ELEMENT catalogue (product*)><!ELEMENT product (name, price, summary, tags)>
<!ATTLIST product id CDATA #REQUIRED stock CDATA #IMPLIED>`;

function withSubset(subset, change = (text) => text) {
  const doctype = `<!DOCTYPE catalogue [${subset}]>\n`;
  return () => change(catalogue(repeat(RECORDS, record))).replace(DECLARATION, DECLARATION + doctype);
}

function withFaults(from, to) {
  const isDamaged = (index) => index % (RECORDS / FAULTS) === RECORDS / FAULTS / 2;
  return () => catalogue(repeat(RECORDS, (i) => (isDamaged(i) ? record(i).replace(from, to) : record(i))));
}

const WITH_DTD = {
  'declarations only': withSubset(DECLARATIONS),
  'a default on every record': withSubset(`${DECLARATIONS}<!ATTLIST product state (new|used) "new">`),
  'an entity in every record': withSubset('<!ENTITY co "Example">', (text) =>
    text.replaceAll('<name>', '$&&co; '),
  ),
};

const WITH_FAULTS = {
  'bare &': withFaults('<name>', '<name>R & D '),
  'unquoted value': withFaults('"EUR"', 'EUR'),
  'missing quote': withFaults('"EUR"', '"EUR'),
  'misspelt end tag': withFaults('</name>', '</nmae>'),
  'unclosed leaf': withFaults('</name>', ''),
  'unclosed record': withFaults('</product>', ''),
  'unclosed CDATA': withFaults('<name>', '<name><![CDATA['),
  'cut off': () => catalogue(repeat(RECORDS, record)).slice(0, -60),
};

/** The speeds of a plain parse and of a variant, and the second over the first. */
async function compare(plain, variant, options, settings) {
  progress(variant.name);
  const variants = [
    { job: 'string', file: plain.file },
    { job: 'string', file: variant.file, options },
  ];
  const results = await raceVariants(variants, { ...settings, rounds: settings.rounds * MORE_ROUNDS });
  const [before, after] = [plain, variant].map(({ size }, index) => megabytesPerSecond(size, results[index]));
  return { ratio: after / before, row: [variant.name, figure(before), figure(after), times(after / before)] };
}

async function strictMode(settings, report) {
  const results = [];
  for (const document of chooseDocuments(settings)) {
    results.push(await compare(document, document, { strict: true }, settings));
  }
  const mean = ['geometric mean', '', '', times(geometricMean(results.map(({ ratio }) => ratio)))];
  report.heading('Strict mode against the default');
  report.table(['MB/s', 'default', 'strict', 'ratio'], [...results.map(({ row }) => row), mean]);
}

async function againstPlain(variants, wellFormed, settings) {
  const plain = saveDocument('plain', catalogue(repeat(RECORDS, record)));
  const rows = [];
  for (const [name, generate] of Object.entries(variants)) {
    const text = generate();
    if (parse(text).wellFormed !== wellFormed) throw new Error(`"${name}" is not the document it should be`);
    rows.push((await compare(plain, saveDocument(name, text), undefined, settings)).row);
  }
  return rows;
}

/** What strict mode, a DTD and a few faults cost, from string to tree. */
export async function overhead(settings, report) {
  await strictMode(settings, report);
  const records = `${RECORDS.toLocaleString('en-US')} records`;
  const dtdRows = await againstPlain(WITH_DTD, true, settings);
  report.heading(`${records} with a DTD against none`);
  report.table(['MB/s', 'none', 'DTD', 'ratio'], dtdRows);
  const faultRows = await againstPlain(WITH_FAULTS, false, settings);
  report.heading(`${records} with up to ${FAULTS} faults against none`);
  report.table(['MB/s', 'clean', 'faulty', 'ratio'], faultRows);
}
