import { parse } from 'mendxml';
import { expect, test } from 'vitest';

test('an end tag that some reading leaves nothing open for is still read', () => {
  const { roots, heads, wellFormed } = parse('<br><br></><?xml version="1.0"?>');
  expect([roots[0].name, heads.length, wellFormed]).toEqual(['br', 1, false]);
});
