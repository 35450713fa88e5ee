import xml2js from 'xml2js';

export function object(text) {
  let result;
  // The callback runs before `parseString` returns.
  xml2js.parseString(text, { explicitArray: false }, (error, value) => (result = error ?? value));
  if (result instanceof Error) throw result;
  return result;
}
