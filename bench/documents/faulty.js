// Documents that are made of one kind of fault, by family. Each function takes the number of faults.
import { repeat } from './writing.js';

const inRoot = (part) => (count) => `<root>\n${part.repeat(count)}</root>\n`;
const inRecords = (content) => inRoot(`<record>${content}</record>\n`);
const inTags = (attributes) => inRoot(`<record ${attributes}>text</record>\n`);
const inARow = (part) => (count) => part.repeat(count);

export const FAULTY = {
  structure: {
    'unclosed leaf': inRecords('<name>text<id>1</id>'),
    'unclosed siblings': inRoot('<record><id>1</id>\n'),
    'raw HTML': inRoot('line<br>\n'),
    'misspelt end tag': inRecords('<name>text</nmae>'),
    'end tag without slash': inRecords('<name>text<name>'),
    'end tag without >': inRecords('<name>text</name'),
    'swapped end tags': inRecords('<b><i>text</b></i>'),
    'stray end tags': (count) => `<root>${repeat(count, (i) => `text</stray${i}>`)}</root>`,
    'empty end tag': inRecords('<name>text</>'),
    'start tag without >': inRecords('<name<id>1</id></name>'),
  },
  attributes: {
    unquoted: inTags('id=1'),
    valueless: inTags('checked'),
    repeated: inTags('id="1" id="2"'),
    'run together': inTags('a="1"b="2"'),
    'mismatched quotes': inTags(`id="1'`),
    'missing quote': inTags('id="1'),
    'inner quotes': inTags('title="a "b" c"'),
    '< in a value': inTags('test="a<b"'),
    'undeclared prefix': inTags('x:id="1"'),
  },
  text: {
    'bare &': inRoot('R & D '),
    'bare <': inRoot('1 < 2 '),
    'HTML entity': inRoot('caf&eacute; '),
    'bad reference': inRoot('&#x110000; '),
    'control character': inRoot('text\x01'),
    ']]>': inRoot('text ]]> '),
  },
  sections: {
    '-- in a comment': inRoot('<!-- a -- b -->\n'),
    'unclosed comment': inRecords('<!-- note'),
    'unclosed instruction': inRecords('<?target data'),
    'unclosed CDATA': inRecords('<![CDATA[text'),
    'nested CDATA': inRecords('<![CDATA[a<![CDATA[b]]>c]]>'),
    'unknown <!': inRoot('<!UNKNOWN thing>\n'),
  },
  document: {
    'several roots': inARow('<record>text</record>\n'),
    'text between roots': inARow('Warning: text\n<record/>\n'),
    'documents in a row': inARow('<?xml version="1.0"?>\n<record>text</record>\n'),
  },
  truncation: {
    'cut in text': inARow('<?xml version="1.0"?>\n<record><name>te\n'),
    'cut in a tag': inARow('<?xml version="1.0"?>\n<record><name id="1\n'),
  },
  encoding: {
    'stray bytes': (count) => Buffer.from(inRoot('café au lait ')(count), 'latin1'),
  },
};
