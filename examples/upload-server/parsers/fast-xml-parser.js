import { XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  ignoreDeclaration: true,
  parseTagValue: false,
});

/** The same job as in mendxml.js, for the load test to compare. */
export default function convert(bytes) {
  return JSON.stringify(parser.parse(new TextDecoder().decode(bytes)));
}
