import { chooseDocuments } from '../documents/index.js';
import { runProbe } from '../harness/probe.js';
import { figure, progress, times } from '../report/report.js';

/** What a tree holds before it is walked. */
export function memory(settings, report) {
  const rows = chooseDocuments(settings).map(({ name, file, size }) => {
    progress(name);
    const held = ['string', 'bytes'].map((kind) =>
      times(runProbe('memory', [file, kind], settings).retained),
    );
    return [name, figure(size / 1000), ...held];
  });
  report.heading('Memory held by an unwalked tree, text included, over the size of its input in UTF-8');
  report.table(['Document', 'KB', 'from a string', 'from bytes'], rows);
}
