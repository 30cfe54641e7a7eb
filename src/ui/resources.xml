<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/stipple/Stipple">
    <file>style.css</file>
    <file>window.ui</file>
    <file>browse/favorite-button.ui</file>
    <file>canvas/lesson-bar.ui</file>
    <file>canvas/status-bar.ui</file>
    <file>export/export-panel.ui</file>
    <file>export/exporter.ui</file>
    <file>motion/timeline.ui</file>
    <file>steering/diagram-panel.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file alias="icons/scalable/apps/org.stipple.Stipple.svg">icons/org.stipple.Stipple.svg</file>
  </gresource>
</gresources>
