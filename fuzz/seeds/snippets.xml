<?xml version="1.0"?>
<!DOCTYPE snippets [<!ENTITY bay "Förde">]>
<snippets>
  <!-- Kept when the file is written. -->
  <branch title="Fish">
    <leaf type="insert" title="Wrap" tooltip="Of the &bay;" accelerator="&lt;Control&gt;F5">
      <before>&lt;p title="%0"&gt;&bay;
</before>
      <after><![CDATA[</p>]]></after>
      <param name="Title" is_file="0"/>
    </leaf>
    <leaf type="snr" title="Swap" region="b" matchtype="posix" casesens="1" escapechars="1">
      <searchpat>([a-z]+) (cod|%0)</searchpat>
      <replacepat>\1 \0</replacepat>
      <param name="Kind"/>
    </leaf>
  </branch>
</snippets>
