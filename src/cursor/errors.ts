import type { XmlPosition } from '../diagnostics/diagnostic.js';
import { XmlError } from '../diagnostics/errors.js';
import { quote } from '../diagnostics/quote.js';
import { eventName, type XmlEventType } from './event-type.js';

function placed(message: string, { line, column }: XmlPosition): string {
  return `${message} (line ${line}, column ${column})`;
}

/** A reader's method was called on an event that it does not apply to, or met one that it cannot pass. */
export class XmlStateError extends XmlError {
  override name = 'XmlStateError';
  /** The name of the method. */
  readonly method: string;
  /** The event that the reader is on. */
  readonly eventType: XmlEventType;
  /** Where that event begins. */
  readonly line: number;
  readonly column: number;

  /** `wanted` completes "needs". `detail` tells more of the current event. */
  constructor(method: string, wanted: string, eventType: XmlEventType, position: XmlPosition, detail = '') {
    super(
      placed(`${method}() needs ${wanted}, but the reader is on ${eventName(eventType)}${detail}`, position),
    );
    this.method = method;
    this.eventType = eventType;
    this.line = position.line;
    this.column = position.column;
  }
}

/** Where a value is: the offsets of its source, and the line and column of the first. */
export interface ValuePlace extends XmlPosition {
  readonly start: number;
  readonly end: number;
}

/** A typed read met text that does not spell a value of its type. */
export class XmlValueError extends XmlError {
  override name = 'XmlValueError';
  /** The value, or the item of a list, without the white space around it. */
  readonly text: string;
  /** The offsets of the attribute value or the content that holds it. */
  readonly start: number;
  readonly end: number;
  /** Those of `start`. */
  readonly line: number;
  readonly column: number;

  /** `expected` completes "Expected". */
  constructor(expected: string, text: string, place: ValuePlace, options?: ErrorOptions) {
    super(placed(`Expected ${expected}, but found ${quote(text)}`, place), options);
    this.text = text;
    this.start = place.start;
    this.end = place.end;
    this.line = place.line;
    this.column = place.column;
  }
}
