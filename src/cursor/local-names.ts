import { localNameOf } from '../values/names.js';

const tables = /* @__PURE__ */ new WeakMap<readonly string[], string[]>();

/** The local part of each name in a page's table, by id. It is worked out once for all readers. */
export function localNamesOf(names: readonly string[]): readonly string[] {
  let locals = tables.get(names);
  if (locals === undefined) tables.set(names, (locals = []));
  while (locals.length < names.length) locals.push(localNameOf(names[locals.length]));
  return locals;
}
