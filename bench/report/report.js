/** Three significant digits or so, and a dash for a figure that is missing. */
export function figure(value) {
  if (!Number.isFinite(value)) return '–';
  const digits = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function times(ratio) {
  return Number.isFinite(ratio) ? `${figure(ratio)}×` : '–';
}

/** Shows what is being measured, on a terminal only. */
export function progress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** Prints results as they come, as Markdown that also lines up in a terminal, and keeps them. */
export class Report {
  #blocks = [];

  get markdown() {
    return `${this.#blocks.join('\n\n')}\n`;
  }

  note(text) {
    progress('');
    this.#blocks.push(text);
    console.log(`${text}\n`);
  }

  heading(text) {
    this.note(`### ${text}`);
  }

  /** The first column is a label and the others are figures. */
  table(header, rows) {
    const widths = header.map((_, column) =>
      Math.max(3, ...[header, ...rows].map((row) => row[column].length)),
    );
    const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
    const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
    this.note([header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n'));
  }
}
