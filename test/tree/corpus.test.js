// Real documents belong to other people, so they are compared only where a folder of them lies beside the checkout.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'mendxml';
import { expect, test } from 'vitest';
import { shapeBySaxes, shapeOf } from '../support/shapes.js';

const CORPUS = new URL('../../../shared/corpus/', import.meta.url);

test.runIf(existsSync(CORPUS))(
  'real documents give the tree that saxes gives, from text and from bytes',
  () => {
    const names = readdirSync(CORPUS);
    expect(names).not.toEqual([]);
    for (const name of names) {
      const bytes = readFileSync(new URL(name, CORPUS));
      const expected = shapeBySaxes(bytes.toString());
      for (const input of [bytes.toString(), bytes]) {
        const document = parse(input);
        expect(document.diagnostics, name).toEqual([]);
        assert.deepEqual(shapeOf(document.root), expected, name);
      }
    }
  },
);
