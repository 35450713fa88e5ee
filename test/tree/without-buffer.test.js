// Workers and browsers have no Buffer, so text takes another way in and out of wasm memory.
import { execFileSync } from 'node:child_process';
import { parse } from 'mendxml';
import { expect, test } from 'vitest';

const PROGRAM = `
  const { readFileSync } = await import('node:fs');
  const inputs = JSON.parse(readFileSync(0, 'utf8'));
  const { stdout } = process;
  delete globalThis.Buffer;
  const { parse } = await import('mendxml');
  const encode = (text) => new TextEncoder().encode(text);
  stdout.write(JSON.stringify(inputs.map((text) => [parse(text), parse(encode(text))])));
`;

const INPUTS = [
  '<r k="v">ASCII</r>',
  '<r k="\x01">ASCII \0 that is \x1b forbidden<a b></r>',
  `<r k="${'x'.repeat(100_000)}">${'<a>ASCII</a>'.repeat(10_000)}é</r>`,
  '\ufeff<título 名前="é">日本語 😀<\u{10400}/></título>',
  '<r k="\ud800">lone \udc00 surrogates \ud83d<é/></r>',
  `<r>${'<a k="&lt;\t">&#x1F600;&amp;\r\né</a>'.repeat(3000)}</r>`,
  '<r>\0 \uffff \ufffd<a k=“x”>1<b></r>',
  ...[0, 1, 2].map((shift) => `<r>${'x'.repeat(shift)}${'é😀'.repeat(40_000)}<ü/></r>`),
  `<r k="${'😀語'.repeat(50_000)}\ud800"><${'名'.repeat(10_000)}/></r>`,
];

test('without Buffer, strings and bytes give the same documents', () => {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', PROGRAM], {
    cwd: new URL('.', import.meta.url),
    input: JSON.stringify(INPUTS),
    maxBuffer: Infinity,
  });
  const expected = INPUTS.map((text) => [parse(text), parse(Buffer.from(text))]);
  expect(JSON.parse(output)).toEqual(JSON.parse(JSON.stringify(expected)));
});
