import { gzipSync } from 'node:zlib';
import { serialize } from '../convert/serialize.js';
import { printable } from '../diagnostics/quote.js';
import type { XmlOptions } from '../options.js';
import type { XmlDocument } from '../tree/document.js';
import { parse } from '../tree/parse.js';
import {
  type Command,
  forEachInput,
  readArguments,
  READING_FLAGS,
  READING_HELP,
  readingOptions,
} from './command.js';
import { UsageError } from './failure.js';
import { type Input, STANDARD_INPUT } from './input.js';
import { replaceFile } from './replace-file.js';
import { Tally } from './tally.js';
import { inform, print } from './terminal.js';

/** Whether any reader gets this document from these bytes, even one that is not told their encoding. */
function needsNoRepair(document: XmlDocument, bytes: Uint8Array, options: XmlOptions): boolean {
  if (!document.wellFormed || options.encoding === undefined) return document.wellFormed;
  const untold = parse(bytes, { ...options, encoding: undefined });
  return untold.wellFormed && untold.source === document.source;
}

/** Even well-formed XML may hold characters that a terminal would obey. */
function forTerminal(xml: string): string {
  return xml.replace(/\r\n?/g, '\n').replace(/[^\t\n]+/g, printable);
}

async function repairInput(input: Input, options: XmlOptions, inPlace: boolean): Promise<void> {
  const bytes = await input.whole();
  const repairs = new Tally();
  const document = parse(bytes, { ...options, onDiagnostic: repairs.add });
  const mended = needsNoRepair(document, bytes, options) ? undefined : `${serialize(document)}\n`;
  if (!inPlace) print(process.stdout.isTTY ? forTerminal(mended ?? document.source) : (mended ?? bytes));
  else if (document.root === undefined) throw new Error('holds no element, so it was left as it is');
  else if (mended !== undefined)
    await replaceFile(input.path, input.isGzipped ? gzipSync(mended) : Buffer.from(mended));
  const outcome =
    mended === undefined
      ? 'well-formed, no repairs needed'
      : repairs.isEmpty
        ? 'rewritten as UTF-8'
        : repairs;
  await inform(`${input.name}: ${outcome}`);
}

export const repair: Command = {
  summary: 'Write a document back as well-formed XML',
  help: `Usage: mendxml repair [OPTION...] [FILE]
       mendxml repair --write [OPTION...] FILE...

Writes well-formed XML, in UTF-8, and sums up the repairs on standard error.
Input that is well-formed already keeps every byte.

  -w, --write              Replace each file, atomically, instead of printing it
${READING_HELP}`,

  async run(args) {
    const { values, positionals: files } = readArguments(args, {
      ...READING_FLAGS,
      write: { type: 'boolean', short: 'w' },
    });
    const { write = false } = values;
    if (write && (files.length === 0 || files.includes(STANDARD_INPUT)))
      throw new UsageError('--write needs a file, and cannot replace standard input');
    if (!write && files.length > 1)
      throw new UsageError('Several files need --write, since one output holds one document');
    const options = readingOptions(values);
    await forEachInput(files, (input) => repairInput(input, options, write));
  },
};
