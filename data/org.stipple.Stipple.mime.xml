<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-stipple">
    <comment>Stipple scene</comment>
    <comment xml:lang="de">Stipple-Szene</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.stipple.Stipple"/>
    <glob pattern="*.stipple"/>
  </mime-type>
</mime-info>
