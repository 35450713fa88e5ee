// For each fault, rows of: the input, the tree that its author meant (model-labelled), and the codes.

// prettier-ignore
export const STRUCTURE = {
  'a leaf without its end tag': [
    ['<r><a>1<b>2</b></r>', '<r><a>1</a><b>2</b></r>', 'unclosed-element'],
    ['<r><a>1</a><b>2</r>', '<r><a>1</a><b>2</b></r>', 'unclosed-element'],
    ['<r>\n\t<a k="1">x y\n\t<b>2</b>\n</r>', '<r>\n\t<a k="1">x y</a>\n\t<b>2</b>\n</r>', 'unclosed-element'],
    ['<r><a><![CDATA[1]]><b>2</b></r>', '<r><a><![CDATA[1]]></a><b>2</b></r>', 'unclosed-element'],
    ['<d><p>a<b>bold</p><p>c</p></d>', '<d><p>a<b>bold</b></p><p>c</p></d>', 'unclosed-element'],
    ['<ul><li>a<li>b<li>c</ul>', '<ul><li>a</li><li>b</li><li>c</li></ul>', 'unclosed-element unclosed-element unclosed-element'],
    ['<r><p>a<p>b</r>', '<r><p>a</p><p>b</p></r>', 'unclosed-element unclosed-element'],
  ],
  'a container without its end tag': [
    ['<r><i><t>1</t><i><t>2</t></i></r>', '<r><i><t>1</t></i><i><t>2</t></i></r>', 'unclosed-element'],
    ['<r><i><t>1</t></i><i><t>2</t></r>', '<r><i><t>1</t></i><i><t>2</t></i></r>', 'unclosed-element'],
    ['<r><i><t>1</t><i><t>2</t></r>', '<r><i><t>1</t></i><i><t>2</t></i></r>', 'unclosed-element unclosed-element'],
    ['<r><a><b><c>1</r>', '<r><a><b><c>1</c></b></a></r>', 'unclosed-element unclosed-element unclosed-element'],
  ],
  'an empty tag without its slash': [
    ['<r><e k="1"><e k="2"/><e k="3"/></r>', '<r><e k="1"/><e k="2"/><e k="3"/></r>', 'unclosed-element'],
    ['<r><e k="1"/><e k="2" ><f>x</f></r>', '<r><e k="1"/><e k="2"/><f>x</f></r>', 'unclosed-element'],
    ['<r>\n  <e k="1">\n  <f>x</f>\n</r>', '<r>\n  <e k="1"/>\n  <f>x</f>\n</r>', 'unclosed-element'],
    ['<r>\n  <f>x</f>\n  <e k="1">\n</r>', '<r>\n  <f>x</f>\n  <e k="1"/>\n</r>', 'unclosed-element'],
  ],
  'raw HTML in text': [
    ['<d>a<br>b</d>', '<d>a<br/>b</d>', 'unclosed-element'],
    ['<d>a<img src="x">b<hr>c<BR>d</d>', '<d>a<img src="x"/>b<hr/>c<BR/>d</d>', 'unclosed-element unclosed-element unclosed-element'],
    ['<d>a<br><br>b</d>', '<d>a<br/><br/>b</d>', 'unclosed-element unclosed-element'],
    ['<d>a <input type="text"> b</d>', '<d>a <input type="text"/> b</d>', 'unclosed-element'],
    ['<d>a<br></br>b</br>c</d>', '<d>a<br/>bc</d>', 'stray-end-tag'],
  ],
  'an end tag with the wrong name': [
    ['<r><title>x</titel><b/></r>', '<r><title>x</title><b/></r>', 'mismatched-end-tag'],
    ['<r><items><i/></item><b/></r>', '<r><items><i/></items><b/></r>', 'mismatched-end-tag'],
    ['<r><Name>x</name><b/></r>', '<r><Name>x</Name><b/></r>', 'mismatched-end-tag'],
    ['<r><price>1</cost><b/></r>', '<r><price>1</price><b/></r>', 'mismatched-end-tag'],
    ['<r><a>1</b><b>2</b></r>', '<r><a>1</a><b>2</b></r>', 'mismatched-end-tag'],
    ['<r><p:a xmlns:p="u">x</a></r>', '<r><p:a xmlns:p="u">x</p:a></r>', 'mismatched-end-tag'],
    ['<r><名前>x</名則><b/></r>', '<r><名前>x</名前><b/></r>', 'mismatched-end-tag'],
    ['<r>x</R>', '<r>x</r>', 'mismatched-end-tag'],
    ['<r>x</s>', '<r>x</r>', 'mismatched-end-tag'],
  ],
  'an end tag without its slash': [
    ['<r><a>1<a><b>2</b></r>', '<r><a>1</a><b>2</b></r>', 'end-tag-without-slash'],
    ['<r><a>1<a></r>', '<r><a>1</a></r>', 'end-tag-without-slash'],
    ['<r>\n <i>\n  <t/>\n <i>\n <i>\n  <t/>\n </i>\n</r>', '<r>\n <i>\n  <t/>\n </i>\n <i>\n  <t/>\n </i>\n</r>', 'end-tag-without-slash'],
  ],
  'a malformed end tag': [
    ['<r><a>x</a<b/></r>', '<r><a>x</a><b/></r>', 'malformed-end-tag'],
    ['<r><a>x</a\n<b/></r>', '<r><a>x</a>\n<b/></r>', 'malformed-end-tag'],
    ['<r><a>x</a text</r>', '<r><a>x</a> text</r>', 'malformed-end-tag'],
    ['<r><a>x</atext</r>', '<r><a>x</a>text</r>', 'malformed-end-tag'],
    ['<r><a>x</a k="1"></r>', '<r><a>x</a></r>', 'malformed-end-tag'],
    ['<r><a>x</ a></r>', '<r><a>x</a></r>', 'malformed-end-tag'],
    ['<r><a>x</a/></r>', '<r><a>x</a></r>', 'malformed-end-tag'],
    ['<r><a>x</><b>y</></r>', '<r><a>x</a><b>y</b></r>', 'malformed-end-tag malformed-end-tag'],
  ],
  'swapped end tags': [
    ['<r><b><i>x</b></i>z</r>', '<r><b><i>x</i></b>z</r>', 'swapped-end-tags'],
    ['<r><b><i>x</b>y</i>z</r>', '<r><b><i>x</i>y</b>z</r>', 'swapped-end-tags'],
    ['<a>\n <b>\n  <c/>\n </a>\n</b>', '<a>\n <b>\n  <c/>\n </b>\n</a>', 'swapped-end-tags'],
  ],
  'a stray end tag': [
    ['<r><a>x</a></a></r>', '<r><a>x</a></r>', 'stray-end-tag'],
    ['<r><a>x</p>y</a></r>', '<r><a>xy</a></r>', 'stray-end-tag'],
    ['<r><i><a/></i></i><i><a/></i></r>', '<r><i><a/></i><i><a/></i></r>', 'stray-end-tag'],
    ['<r><i><a>x</i></a></i></r>', '<r><i><a>x</a></i></r>', 'stray-end-tag'],
    ['</x><r/>', '<r/>', 'stray-end-tag'],
    ['<r></r></r>', '<r/>', 'stray-end-tag'],
  ],
  'a start tag without its bracket': [
    ['<r><a<b>x</b></a></r>', '<r><a><b>x</b></a></r>', 'unfinished-start-tag'],
    ['<r><a k="1"\n<b/></a></r>', '<r><a k="1">\n<b/></a></r>', 'unfinished-start-tag'],
    ['<r><t Hello world</t></r>', '<r><t> Hello world</t></r>', 'unfinished-start-tag'],
    ['<r><t k="1"Hello</t><u/></r>', '<r><t k="1">Hello</t><u/></r>', 'unfinished-start-tag'],
    ['<r><e k="1"/<u/></r>', '<r><e k="1"/><u/></r>', 'unfinished-start-tag'],
  ],
  'an illegal name': [
    ['<r><1st>x</1st></r>', '<r><1st>x</1st></r>', 'illegal-name'],
    ['<a 1k="1" @c="2"/>', '<a 1k="1" @c="2"/>', 'illegal-name illegal-name'],
    ['<a:b:c xmlns:a="u"/>', '<a:b:c xmlns:a="u"/>', 'illegal-qualified-name'],
  ],
};

// prettier-ignore
export const ATTRIBUTES = {
  'an unquoted value': [
    ['<a k=1 j="2"/>', '<a k="1" j="2"/>', 'unquoted-value'],
    ['<a k=1/>', '<a k="1"/>', 'unquoted-value'],
    ['<a k = 50%>x</a>', '<a k="50%">x</a>', 'unquoted-value'],
    ['<r><a href=/docs/>x</a></r>', '<r><a href="/docs/">x</a></r>', 'unquoted-value'],
    ['<a href=http://x.y/z?a=1&b=2>x</a>', '<a href="http://x.y/z?a=1&amp;b=2">x</a>', 'unquoted-value bare-ampersand'],
  ],
  'a missing value or sign': [
    ['<a checked/>', '<a checked=""/>', 'missing-attribute-value'],
    ['<a checked k="1">x</a>', '<a checked="" k="1">x</a>', 'missing-attribute-value'],
    ['<a k="1" checked j="2"/>', '<a k="1" checked="" j="2"/>', 'missing-attribute-value'],
    ['<a k= j="2"/>', '<a k="" j="2"/>', 'missing-attribute-value'],
    ['<a k=>x</a>', '<a k="">x</a>', 'missing-attribute-value'],
    ['<a k "1"/>', '<a k="1"/>', 'missing-equals'],
    ['<a k"1" j="2"/>', '<a k="1" j="2"/>', 'missing-equals'],
  ],
  'a repeated attribute': [
    ['<a k="1" k="2"/>', '<a k="1" k="2"/>', 'duplicate-attribute'],
    ['<a é="1" j="" é="1"/>', '<a é="1" j="" é="1"/>', 'duplicate-attribute'],
    ['<a xmlns:p="u" xmlns:q="u" p:k="1" q:k="2"/>', '<a xmlns:p="u" xmlns:q="u" p:k="1" q:k="2"/>', 'duplicate-attribute'],
  ],
  'attributes run together or set apart by junk': [
    ['<a k="1"j="2"/>', '<a k="1" j="2"/>', 'missing-attribute-space'],
    ["<a k=''j='2'>x</a>", '<a k="" j="2">x</a>', 'missing-attribute-space'],
    ['<a k="1", j="2";/>', '<a k="1" j="2"/>', 'junk-in-tag'],
    ['<a k="1" / >', '<a k="1"/>', 'junk-in-tag'],
  ],
  'mismatched quotes': [
    ['<a k="1\' j="2"/>', '<a k="1" j="2"/>', 'mismatched-quotes'],
    ['<a k=\'1" j="2"/>', '<a k="1" j="2"/>', 'mismatched-quotes'],
    ['<r><a k="1\'>it\'s</a><b j="2"/></r>', '<r><a k="1">it\'s</a><b j="2"/></r>', 'mismatched-quotes'],
  ],
  'a missing quote': [
    ['<r><a k="1>one</a><b>two</b></r>', '<r><a k="1">one</a><b>two</b></r>', 'missing-quote'],
    ['<r><a k="1/><b j="2"/></r>', '<r><a k="1"/><b j="2"/></r>', 'missing-quote'],
    ["<a k='1>text</a>", '<a k="1">text</a>', 'missing-quote'],
    ['<a k="x j="y" l="z"/>', '<a k="x" j="y" l="z"/>', 'missing-quote'],
    ['<a k="x j=""/>', '<a k="x" j=""/>', 'missing-quote'],
    ['<a k="x\n   j="/p"/>', '<a k="x" j="/p"/>', 'missing-quote'],
    ['<a k=1" j="2"/>', '<a k="1" j="2"/>', 'missing-quote'],
    ['<a k=hello world" j="2"/>', '<a k="hello world" j="2"/>', 'missing-quote'],
  ],
  'doubled quotes': [
    ['<a k=""x"" j=""y""/>', '<a k="x" j="y"/>', 'doubled-quotes doubled-quotes'],
    ["<a k=''x y''>z</a>", '<a k="x y">z</a>', 'doubled-quotes'],
  ],
  'typographic quotes': [
    ['<a k=“x y” j=‘z’/>', '<a k="x y" j="z"/>', 'typographic-quotes typographic-quotes'],
    ['<a k=”x” j="2"/>', '<a k="x" j="2"/>', 'typographic-quotes'],
    ['<a k=„x y“ j="2"/>', '<a k="x y" j="2"/>', 'typographic-quotes'],
    ['<a k="x” j="2"/>', '<a k="x" j="2"/>', 'typographic-quotes'],
    ['<a k=“x" j="2"/>', '<a k="x" j="2"/>', 'typographic-quotes'],
  ],
  'quotes inside a value': [
    ["<a t='it's here' j='2'/>", '<a t="it\'s here" j="2"/>', 'quote-in-value'],
    ['<a t="5" disk" j="2"/>', '<a t="5&quot; disk" j="2"/>', 'quote-in-value'],
    ['<a t="say "hi"">x</a>', '<a t="say &quot;hi&quot;">x</a>', 'quote-in-value'],
    ['<a t="<a href="x">l</a>" j="2"/>', '<a t="&lt;a href=&quot;x&quot;>l&lt;/a>" j="2"/>', 'quote-in-value less-than-in-attribute'],
  ],
  'a bracket or an ampersand in a value': [
    ['<a t="a<b>c</b>" j="2"/>', '<a t="a&lt;b>c&lt;/b>" j="2"/>', 'less-than-in-attribute'],
    ['<a t="a > b < c" j="2"/>', '<a t="a > b &lt; c" j="2"/>', 'less-than-in-attribute'],
    ["<a t='<'>x</a>", '<a t="&lt;">x</a>', 'less-than-in-attribute'],
    ['<a t="Q & A"/>', '<a t="Q &amp; A"/>', 'bare-ampersand'],
    ['<a t="?a=1&copy=2"/>', '<a t="?a=1&amp;copy=2"/>', 'bare-ampersand'],
  ],
  'an undeclared prefix': [
    ['<p:a>x</p:a>', '<p:a>x</p:a>', 'undeclared-prefix'],
    ['<a p:k="1"/>', '<a p:k="1"/>', 'undeclared-prefix'],
    ['<r><a xmlns:p="u"/><p:b/></r>', '<r><a xmlns:p="u"/><p:b/></r>', 'undeclared-prefix'],
  ],
};
