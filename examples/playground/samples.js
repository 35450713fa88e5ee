export const SAMPLES = {
  'Broken feed': `<?xml version="1.0"?>
<rss version=2.0>
  <channel>
    <title>Fish & Chips Weekly</title>
    <item>
      <title>Caf&eacute; prices: cod < haddock</titel>
      <link>https://example.com/?id=7</link>
    <item>
      <title>Batter, reconsidered</title>
      <description>Crisp<br>and light</description>
    </item>
  </channel>
</rss>`,

  'Chatbot reply': `Sure! Here is the answer in XML:

<answer confidence=“high”>
  <code>for (i = 0; i<n && ok; i++) step();</code>
  <reason>It stops at the first failure.</Reason>
</answer>

Let me know if you need more.`,

  'Cut-off download': `<urlset>
  <url><loc>https://example.com/</loc></url>
  <url><loc>https://example.com/menu</loc></url>
  <url><loc>https://example.com/ope`,
};
