<?xml version="1.0" encoding="UTF-8"?>
<rss version=2.0>
  <channel>
    <title>Fish & Chips Weekly</title>
    <item>
      <title>Caf&eacute; prices: cod < haddock</titel>
      <link>https://example.com/?id=7&copy=2</link>
    <item>
      <title>Batter, reconsidered</title>
      <description>Crisp<br>and light</description>
    </item>
  </channel>
</rss>
