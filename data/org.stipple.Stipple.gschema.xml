<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.stipple.Stipple" path="/org/stipple/Stipple/">
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="dark-style" type="b">
      <default>false</default>
      <summary>Whether the window is dark</summary>
      <description>While this is unset, the desktop's preference stands.</description>
    </key>
  </schema>
</schemalist>
