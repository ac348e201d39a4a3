<ref name="Fish" uri="https://example.org/">
  <def deftype="property" id="mesh" kind="attribute" name="mesh"><values>fine,wide</values></def>
  <def deftype="proplist" id="common">
    <property ref="mesh"/>
    <proplist ref="common"/>
  </def>
  <group name="Nets">
    <note title="Note">Of the Förde.</note>
    <element kind="tag" name="net">
      <description>A net.</description>
      <properties>
        <proplist ref="common"/>
        <property kind="return" type="bool"/>
        <property kind="example" title="Use"><description>&lt;net&gt;</description></property>
      </properties>
    </element>
  </group>
</ref>
