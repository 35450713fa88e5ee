/** What `JSON.stringify` leaves raw and a terminal acts on: DEL, C1 controls, and bidirectional controls. */
const UNSAFE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** What `JSON.stringify` gives without an indent, but at any depth. */
function stringifyDeep(root: unknown): string {
  let text = '';
  const pending: [before: string, value?: unknown][] = [['', root]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [before, value] = next;
    text += before;
    if (typeof value !== 'object' || value === null) {
      text += JSON.stringify(value) ?? '';
      continue;
    }
    const isArray = Array.isArray(value);
    const entries = Object.entries(value);
    text += isArray ? '[' : '{';
    pending.push([isArray ? ']' : '}']);
    for (let index = entries.length - 1; index >= 0; index--) {
      const [key, item] = entries[index];
      pending.push([`${index > 0 ? ',' : ''}${isArray ? '' : `${JSON.stringify(key)}:`}`, item]);
    }
  }
  return text;
}

/** JSON that is safe to show. */
export function jsonText(value: unknown, indent = 0): string {
  let text: string;
  try {
    text = JSON.stringify(value, undefined, indent);
  } catch (error) {
    // It recurses, and runs out of stack before a document reaches the depth limit.
    if (!(error instanceof RangeError)) throw error;
    text = stringifyDeep(value);
  }
  return text.replace(UNSAFE, escape);
}
