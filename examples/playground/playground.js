import { parse, serialize, XmlLimitError } from 'mendxml';
import { SAMPLES } from './samples.js';
import { colouredXml, make, markedSource, repairRow, treeRows } from './views.js';

const byId = (id) => document.getElementById(id);
const source = byId('source');

function fill(id, children) {
  byId(id).replaceChildren();
  for (const child of children) byId(id).append(child);
}

function showVerdict(className, text) {
  Object.assign(byId('verdict'), { className, textContent: text });
}

function listed(diagnostic, index) {
  const row = repairRow(diagnostic);
  const mark = byId('marks').children[index];
  row.onpointerenter = row.onpointerleave = ({ type }) =>
    mark.classList.toggle('chosen', type === 'pointerenter');
  row.onclick = () => {
    source.focus({ preventScroll: true });
    source.setSelectionRange(diagnostic.start, diagnostic.end);
    mark.scrollIntoView({ block: 'nearest' });
  };
  return make('li', '', row);
}

function show(xmlDocument) {
  const { diagnostics, wellFormed } = xmlDocument;
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (wellFormed) showVerdict('sound', 'Well-formed');
  else showVerdict('error', `${errors} ${errors === 1 ? 'fault' : 'faults'} mended`);
  fill('marks', markedSource(xmlDocument.source, diagnostics));
  fill('repairs', diagnostics.map(listed));
  fill('tree', treeRows(xmlDocument));
  fill('mended', colouredXml(serialize(xmlDocument, { indent: 2 })));
}

function update() {
  fill('marks', markedSource(source.value, []));
  for (const id of ['repairs', 'tree', 'mended', 'verdict']) fill(id, []);
  try {
    if (source.value !== '') show(parse(source.value));
  } catch (error) {
    if (!(error instanceof XmlLimitError)) throw error;
    showVerdict('error', 'Not parsed');
    fill('repairs', [make('li', 'message', error.message)]);
  }
}

function load(sample) {
  source.value = sample;
  update();
}

for (const [label, sample] of Object.entries(SAMPLES)) {
  byId('samples').append(Object.assign(make('button', '', label), { onclick: () => load(sample) }));
}
byId('copy').onclick = () => navigator.clipboard.writeText(byId('mended').textContent);
source.oninput = update;
load(Object.values(SAMPLES)[0]);
