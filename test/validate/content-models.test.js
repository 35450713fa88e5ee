import fc from 'fast-check';
import { parse, parseDtd, validate } from 'mendxml';
import { describe, expect, it } from 'vitest';

const declare = (names) => names.map((name) => `<!ELEMENT ${name} EMPTY>`).join('');
const schemaOf = (model, names = ['a', 'b', 'c']) =>
  parseDtd(`<!ELEMENT r ${model}>${declare(names)}`, { strict: true });
const accepts = (schema, children) =>
  validate(parse(`<r>${children.map((name) => `<${name}/>`).join('')}</r>`), schema).length === 0;

const letter = fc.constantFrom('a', 'b', 'c');
const repetition = fc.constantFrom('', '', '?', '*', '+');
const groupOf = (particle) =>
  fc
    .tuple(fc.array(particle, { minLength: 1, maxLength: 3 }), fc.constantFrom(',', '|'), repetition)
    .map(([particles, separator, suffix]) => `(${particles.join(separator)})${suffix}`);
const name = fc.tuple(letter, repetition).map((parts) => parts.join(''));
const models = groupOf(fc.oneof(name, groupOf(fc.oneof(name, groupOf(name)))));

describe('a content model', () => {
  it('accepts just what the same regular expression does', () => {
    const sequences = fc.array(fc.array(letter, { maxLength: 5 }), { minLength: 20, maxLength: 20 });
    fc.assert(
      fc.property(models, sequences, (model, candidates) => {
        const schema = schemaOf(model);
        const pattern = new RegExp(`^${model.replaceAll(',', '')}$`);
        for (const children of candidates)
          expect(accepts(schema, children)).toBe(pattern.test(children.join('')));
      }),
      { seed: 7, numRuns: 400 },
    );
  });

  it('may have more deterministic states than memory could hold', () => {
    const schema = schemaOf(`((a|b)*,a${',(a|b)'.repeat(60)})`);
    const noise = fc.sample(fc.constantFrom('a', 'b'), { seed: 7, numRuns: 20_000 });
    const tail = noise.slice(0, 60);
    expect(accepts(schema, [...noise, 'a', ...tail])).toBe(true);
    expect(accepts(schema, [...noise, 'b', ...tail])).toBe(false);
  });

  it('may be very wide, long or deep', () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `e${index}`);
    expect(accepts(schemaOf(`(${names.join('|')})*`, names), names.toReversed())).toBe(true);
    const optional = schemaOf(`(${names.join('?,')}?)`, names);
    expect([accepts(optional, names), accepts(optional, ['e1', 'e0'])]).toEqual([true, false]);
    const deep = schemaOf(`${'('.repeat(20_000)}a${')+'.repeat(20_000)}`);
    expect([accepts(deep, Array(20_000).fill('a')), accepts(deep, [])]).toEqual([true, false]);
  });
});
