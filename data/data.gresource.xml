<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/oblate/Oblate/data">
    <file>examples.ini</file>
    <file>land.txt</file>
    <file>land-fine.txt</file>
    <file compressed="true">towns.tsv</file>
  </gresource>
</gresources>
