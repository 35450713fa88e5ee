// Packs HTML's named references for src/values/html-entities.ts, which explains the format. The `entities`
// package's own table is laid out for speed and gzips to twice the size.
import { characterEntities } from 'character-entities';
import { decodeHTML, decodeHTMLStrict } from 'entities/decode';

function describe(name) {
  const text = decodeHTMLStrict(`&${name};`);
  const [first, second, ...more] = Array.from(text, (character) => character.codePointAt(0));
  if (more.length > 0) throw new Error(`&${name}; is not one or two characters`);
  const isLegacy = decodeHTML(`&${name}`) === text;
  return { first, entry: name + (isLegacy ? '!' : '') + (second === undefined ? '' : `+${second}`) };
}

export function packHtmlEntities() {
  // `entities` has no way to list its names.
  const entities = Object.keys(characterEntities).map(describe);
  let packed = '';
  let last = 0;
  for (const { first, entry } of entities.sort((one, other) => one.first - other.first)) {
    const step = first - last;
    packed += (step === 0 ? ',' : step === 1 ? ' ' : ` ${step}`) + entry;
    last = first;
  }
  return packed;
}
