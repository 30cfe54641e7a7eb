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
    <key name="export-format" type="u">
      <default>0</default>
      <summary>The last export's format, as a number: 0 PNG, 1 SVG, 2 SVG with a bitmap, 3 PDF, 4 PNG with 16 bits</summary>
    </key>
    <key name="export-size" type="s">
      <default>'twice'</default>
      <summary>The name of the last export's size</summary>
    </key>
    <key name="export-width" type="i">
      <range min="1" max="65535"/>
      <default>1920</default>
      <summary>The last export's width in pixels</summary>
    </key>
    <key name="export-height" type="i">
      <range min="1" max="65535"/>
      <default>1080</default>
      <summary>The last export's height in pixels</summary>
    </key>
    <key name="export-dpi" type="d">
      <range min="10" max="10000"/>
      <default>300</default>
      <summary>The last export's dots per inch</summary>
    </key>
    <key name="export-margin" type="d">
      <range min="0" max="40"/>
      <default>0</default>
      <summary>The last export's margin, in percent</summary>
    </key>
  </schema>
</schemalist>
