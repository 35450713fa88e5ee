const ANY_ROOT = '<!ELEMENT r ANY><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>';
const model = (content) => ANY_ROOT.replace('ANY', content);
const attribute = (definition) => `${ANY_ROOT}<!ATTLIST a v ${definition}>`;
const PICTURE = '<!NOTATION gif SYSTEM "gif"><!ENTITY pic SYSTEM "p" NDATA gif><!ENTITY word "w">';

/** An internal subset, a root element, and the codes of the problems in them. */
export const CASES = [
  [ANY_ROOT, '<r>text<a/><![CDATA[x]]><r/></r>'],
  [ANY_ROOT, '<a/>', 'wrong-root'],
  [ANY_ROOT, '<r><x y="1"><z/></x></r>', 'undeclared-element', 'undeclared-element'],

  [model('EMPTY'), '<r></r>'],
  [model('EMPTY'), '<r> </r>', 'not-empty'],
  [model('EMPTY'), '<r><a/>x<b/></r>', 'not-empty'],
  [model('EMPTY'), '<r><!----></r>', 'not-empty'],
  [model('EMPTY'), '<r><?p?></r>', 'not-empty'],
  [model('EMPTY'), '<r><![CDATA[]]></r>', 'not-empty'],
  [`${model('EMPTY')}<!ENTITY e "">`, '<r>&e;</r>', 'not-empty'],

  [model('(#PCDATA|a)*'), '<r>x<a/>y<a/></r>'],
  [model('(#PCDATA|a)*'), '<r><b/><a/><c/></r>', 'unexpected-element', 'unexpected-element'],
  [model('(#PCDATA)'), '<r><a/></r>', 'unexpected-element'],

  [model('(a,b?,c+)'), '<r>\n<a/><!----><?p?> <c/><c/></r>'],
  [model('(a,b?,c+)'), '<r><a/><b/></r>', 'incomplete-content'],
  [model('(a,b?,c+)'), '<r/>', 'incomplete-content'],
  [model('(a,b?,c+)'), '<r><b/><c/><c/></r>', 'unexpected-element'],
  [model('((a,b)|(a,c))'), '<r><a/><c/></r>'],
  [model('(a*)'), '<r> x y <a/>z</r>', 'unexpected-text', 'unexpected-text'],
  [model('(a*)'), '<r><![CDATA[ ]]></r>', 'unexpected-text'],
  [model('(a*)'), '<r> &#32;</r>', 'unexpected-text'],
  [`${model('(a*)')}<!ENTITY e "&#32;"><!ENTITY m " <a/>&e;">`, '<r>&e;&m;</r>'],
  [`${model('(a*)')}<!ENTITY e "&#38;#32;">`, '<r>&e;</r>', 'unexpected-text'],
  [`${model('(a*)')}<!ENTITY m "<b/>">`, '<r>&m;</r>', 'unexpected-element'],

  [ANY_ROOT, '<r v="1" xmlns="u"/>', 'undeclared-attribute', 'undeclared-attribute'],
  [attribute('CDATA #REQUIRED'), '<r><a v=""/><a/></r>', 'missing-attribute'],
  [attribute('CDATA #FIXED "1"'), '<r><a/><a v="1"/><a v=" 1"/></r>', 'fixed-attribute'],
  [attribute('(x|y) "x"'), '<r><a v=" y "/><a v="z"/></r>', 'invalid-attribute-value'],
  [attribute('NMTOKEN #IMPLIED'), '<r><a v="1:"/><a v="1 2"/></r>', 'invalid-attribute-value'],
  [attribute('NMTOKENS #IMPLIED'), '<r><a v="1  2"/><a v=""/></r>', 'invalid-attribute-value'],
  [attribute('NMTOKENS #IMPLIED'), '<r><a v="1&#9;2"/></r>', 'invalid-attribute-value'],
  [
    attribute('ID #IMPLIED'),
    '<r><a v="1"/><a v="p:q"/></r>',
    'invalid-attribute-value',
    'invalid-attribute-value',
  ],
  [attribute('ID #IMPLIED'), '<r><a v="__proto__"/><a v="x"/><a v=" x"/></r>', 'duplicate-id'],
  [attribute('ID #IMPLIED w IDREFS #IMPLIED'), '<r><a w="x y"/><a v="x"/><a v="y" w="x"/></r>'],
  [attribute('ID #IMPLIED w IDREFS #IMPLIED'), '<r><a v="x" w="x constructor"/></r>', 'unknown-id'],
  [attribute('IDREF "x"'), '<r/>'],
  [attribute('IDREF "x"'), '<r><a/></r>', 'unknown-id'],
  [PICTURE + attribute('ENTITIES #IMPLIED'), '<r><a v="pic word"/></r>', 'unknown-unparsed-entity'],
  [
    `${PICTURE + ANY_ROOT}<!ATTLIST r v NOTATION (gif) #IMPLIED>`,
    '<r v="gif"><r v="png"/></r>',
    'invalid-attribute-value',
  ],

  [`${ANY_ROOT}<!ENTITY % p "">%p;`, '<r>&nbsp;</r>', 'undeclared-entity'],
  [
    `${attribute('CDATA #IMPLIED')}<!ENTITY % p "">%p;<!ENTITY e "&x;">`,
    '<r><a v="&e;"/></r>',
    'undeclared-entity',
  ],
  [`${ANY_ROOT}%p;`, '<r/>', 'undeclared-entity'],
  [`${ANY_ROOT}<!ENTITY e SYSTEM "e">`, '<r>&e;</r>', 'entity-not-read'],
  ['<!ENTITY % p SYSTEM "p">%p;', '<r v="1"><a/></r>', 'dtd-not-read'],
  [ANY_ROOT, '<r>AT & T</r>', 'not-well-formed'],

  [`${ANY_ROOT}<!ELEMENT a ANY>`, '<r/>', 'duplicate-declaration'],
  [`${ANY_ROOT + PICTURE}<!NOTATION gif SYSTEM "again">`, '<r/>', 'duplicate-declaration'],
  [model('(#PCDATA|a|b|a)*'), '<r/>', 'duplicate-token'],
  [attribute('(x|x) #IMPLIED'), '<r/>', 'duplicate-token'],
  [attribute('ID #IMPLIED w ID #IMPLIED'), '<r/>', 'multiple-id-attributes'],
  [attribute('ID "x"'), '<r/>', 'invalid-default'],
  [attribute('(x|y) "z"'), '<r><a/></r>', 'invalid-default'],
  [PICTURE + attribute('NOTATION (gif) #IMPLIED'), '<r/>', 'notation-on-empty-element'],
  [
    `${PICTURE + ANY_ROOT}<!ATTLIST r v NOTATION (gif) #IMPLIED w NOTATION (gif) #IMPLIED>`,
    '<r/>',
    'multiple-notation-attributes',
  ],
  [`${ANY_ROOT}<!ATTLIST r v NOTATION (png) #IMPLIED>`, '<r/>', 'undeclared-notation'],
  [`${ANY_ROOT}<!ENTITY pic SYSTEM "p" NDATA png>`, '<r/>', 'undeclared-notation'],
];
