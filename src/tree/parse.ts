import { XmlLimitError } from '../diagnostics/errors.js';
import type { Fault } from '../diagnostics/fault.js';
import { FaultLog } from '../diagnostics/fault-log.js';
import { LineIndex } from '../diagnostics/line-index.js';
import { wrongArgument } from '../diagnostics/quote.js';
import { toDiagnostic, toSyntaxError } from '../diagnostics/report.js';
import { toBytes } from '../input/bytes.js';
import { resolveOptions, type Settings, type XmlInput, type XmlOptions } from '../options.js';
import { PageReader, type ReadingMode, WINDOW_SIZE } from '../reading/page-reader.js';
import type { Page } from '../scanner/page.js';
import { XmlDocument } from './document.js';
import { joinPages, Tree } from './tree.js';

/** The longest string that V8 can make. `document.source` must be one. */
const LARGEST_INPUT = 2 ** 29 - 24;
const WHOLE: ReadingMode = { streaming: false };

/** One scan of a whole input. */
class Reading {
  readonly pages: Page[] = [];
  readonly reader: PageReader;
  log: FaultLog | undefined = undefined;

  constructor(
    input: string | Uint8Array,
    private readonly settings: Settings,
    mode: ReadingMode,
  ) {
    const reader = (this.reader = new PageReader(settings, mode));
    if (typeof input === 'string' || input.length <= WINDOW_SIZE) reader.write(input);
    else {
      // Decoded a window at a time, so that the text is scanned while it is still in the cache.
      for (let at = 0; at < input.length; at += WINDOW_SIZE) {
        this.takePages();
        reader.write(input.subarray(at, at + WINDOW_SIZE));
      }
    }
    reader.end();
    this.takePages();
  }

  private takePages(): void {
    const { pages, reader } = this;
    for (let page = reader.next(); page !== undefined; page = reader.next()) {
      if (pages.length > 0) pages[pages.length - 1].next = page;
      pages.push(page);
      for (const fault of page.faults) this.add(fault, page);
      page.faults = NO_FAULTS;
    }
  }

  private add(fault: Fault, page: Page): void {
    const { strict, limits, onDiagnostic } = this.settings;
    if (strict && fault.severity === 'error') {
      const following = page.origin === undefined ? page.text.slice(page.length) : '';
      throw toSyntaxError(fault, new LineIndex(joinPages(this.pages) + following));
    }
    this.log ??= new FaultLog(limits.diagnostics, onDiagnostic === undefined ? limits.diagnostics : Infinity);
    this.log.add(fault);
  }
}

const NO_FAULTS: readonly Fault[] = [];

function checkInput(input: XmlInput): string | Uint8Array {
  const checked = typeof input === 'string' ? input : toBytes(input);
  if (checked === undefined)
    throw wrongArgument('The input', 'a string, a Uint8Array or an ArrayBuffer', input);
  if (checked.length <= LARGEST_INPUT) return checked;
  const excess = `The input, of length ${checked.length}, is too large for a tree`;
  throw new XmlLimitError('size', LARGEST_INPUT, excess, 'Stream it with records, events or createReader');
}

/**
 * Parses a whole document. Malformed input is repaired and each repair is reported in `diagnostics`,
 * unless `strict` is set.
 *
 * @throws {XmlSyntaxError} With `strict`, at the first well-formedness error.
 * @throws {XmlLimitError} When the input passes one of the `limits`.
 */
export function parse(input: XmlInput, options?: XmlOptions): XmlDocument {
  const checked = checkInput(input);
  const settings = resolveOptions(options);
  const { pages, log, reader } = new Reading(checked, settings, WHOLE);
  const dtd = reader.checker.firstDtd ?? reader.checker.dtd;
  const tree = new Tree(pages, typeof checked === 'string' ? checked : undefined, settings.namespaces, dtd);
  const { onDiagnostic } = settings;
  if (onDiagnostic !== undefined)
    for (const fault of log?.kept ?? []) onDiagnostic(toDiagnostic(fault, tree.lines));
  return new XmlDocument(tree, log, reader.encoding);
}
