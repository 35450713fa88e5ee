// References to entities that nothing declares.

import { error, type Problem } from '../diagnostics/fault.js';
import { brief } from '../diagnostics/quote.js';
import { Note } from '../scanner/layout.js';
import { htmlEntity, unterminatedEntity } from '../values/references.js';
import { describeRepair } from './repairs.js';

/** What is wrong with `&name;` where the entity has no declaration and must have one. */
export function undeclaredEntity(name: string): Problem {
  const cause = `Expected a declared entity, but found &${brief(name)};`;
  if (htmlEntity(name) === undefined) return error('undeclared-entity', cause, 'kept it as written');
  return error('html-entity', `${cause} from HTML`, 'decoded it as HTML does');
}

/** What is wrong with `&name` where the character after it is `next` and not a semicolon. */
export function unterminatedReference(name: string, next: string): Problem {
  if (unterminatedEntity(name, next) === undefined) return describeRepair(Note.BareAmpersand, '&', '');
  return error('malformed-reference', `Expected ";" after &${brief(name)}, but found none`, 'decoded it');
}
