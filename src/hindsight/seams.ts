// The spacing at one place as evidence against an end there, in the same costs as habits.ts uses.

import { TEXT } from './habits.js';
import { type Indentation, MID_LINE } from './indentation.js';
import { isEmptySoFar, type Reading } from './readings.js';

/** `<a>word`: text that touches a start tag is its content. */
const TOUCHING_WORD = 3;
/** `<p>Read <a>`: a value seldom ends in a space, but running text has one before an inline element. */
const IN_RUNNING_TEXT = 4;
/** An element that began a line and has children seldom leaves the rest of that line to its parent. */
const BEFORE_LINE_ENDS = 3;

/** The cost of ending a reading's innermost element just before the item with this symbol at `start`. */
export function seamCost(indentation: Indentation, reading: Reading, symbol: string, start: number): number {
  const { opener } = reading.frame;
  if (isEmptySoFar(reading)) return symbol === TEXT && indentation.beginsWord(start) ? TOUCHING_WORD : 0;
  if (reading.previous === TEXT)
    return !opener.isInline && indentation.followsSpace(start) ? IN_RUNNING_TEXT : 0;
  const isMidLine = symbol === TEXT || indentation.at(start) === MID_LINE;
  return opener.indent !== MID_LINE && isMidLine ? BEFORE_LINE_ENDS : 0;
}
