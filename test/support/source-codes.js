import { readdirSync, readFileSync } from 'node:fs';

const SOURCE = new URL('../../src/', import.meta.url);
/** The ways in which the source names a code: in a call, a property, a row of wordings, or a choice of two. */
const CODE =
  /(?:\b(?:error|warning|report)\(\s*|\bcode: |\[Note\.\w+\]: \[)'([a-z-]+)'|\bcode = [^;]*\?\s*'([a-z-]+)'\s*:\s*'([a-z-]+)'/g;

/** Every diagnostic code in `src/`, sorted. */
export function codesInSource() {
  const codes = readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [...readFileSync(new URL(name, SOURCE), 'utf8').matchAll(CODE)])
    .flatMap((match) => match.slice(1).filter(Boolean));
  return [...new Set(codes)].sort();
}
