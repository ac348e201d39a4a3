<?xml version="1.0"?>
<ref name="Fish" description="Of the &lt;b&gt;Förde&lt;/b&gt;">
  <group name="Nets">
    <function name="cast">
      <description>Casts a net.</description>
      <param name="depth" title="Depth" type="int" required="1" default="3">In metres<vallist>1,2,3</vallist></param>
      <return type="bool">Whether it holds</return>
      <info title="Note">Not at night.</info>
      <dialog title="Cast">cast(%0, %_ %*)</dialog>
      <insert>cast()</insert>
    </function>
    <tag name="net">
      <attribute name="mesh" required="0" default="fine"/>
    </tag>
  </group>
</ref>
