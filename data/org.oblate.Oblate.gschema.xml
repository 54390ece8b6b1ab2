<?xml version="1.0" encoding="UTF-8"?>
<!-- Users' settings must open in every later release: add keys, but change no key's type or meaning. -->
<schemalist>
  <schema id="org.oblate.Oblate" path="/org/oblate/Oblate/">
    <key name="angle-format" type="s">
      <choices>
        <choice value="deg"/><choice value="dm"/><choice value="dms"/>
        <choice value="dd.mmss"/><choice value="gon"/><choice value="rad"/>
      </choices>
      <default>'deg'</default>
      <summary>How angles are shown, and how bare numbers are read as angles</summary>
    </key>
    <key name="length-unit" type="s">
      <choices>
        <choice value="m"/><choice value="km"/><choice value="ft"/><choice value="us-ft"/>
      </choices>
      <default>'m'</default>
      <summary>The unit of lengths</summary>
    </key>
    <key name="precision" type="i">
      <range min="0" max="9"/>
      <default>4</default>
      <summary>Decimals of a metre; other units get as many as match that on the ground</summary>
    </key>
    <key name="local-frame" type="s">
      <choices><choice value="enu"/><choice value="ned"/><choice value="aer"/></choices>
      <default>'enu'</default>
      <summary>The frame of the local pane</summary>
    </key>
    <key name="ellipsoid" type="s">
      <default>'WGS 84'</default>
      <summary>A name, or the semi-major axis and inverse flattening with a comma between</summary>
    </key>
    <key name="point" type="(sddd)">
      <default>('ecef', 4146524.660, 613137.825, 4791516.962)</default>
      <summary>The source frame and its three values, in degrees and metres</summary>
    </key>
    <key name="point-as-typed" type="as">
      <default>['m 4146524.660', 'm 613137.825', 'm 4791516.962']</default>
      <summary>The unit and digits of each value of the point; empty for a computed value</summary>
    </key>
    <key name="point-uncertainty" type="(sdddddd)">
      <default>('', 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)</default>
      <summary>The axes (ecef, enu, en, or empty for none), three standard deviations in metres and three correlations</summary>
    </key>
    <key name="check-uncertainty" type="s">
      <default>''</default>
      <summary>The uncertainty of the position to compare with, as typed; bare lengths are metres</summary>
    </key>
    <key name="check-page" type="s">
      <choices><choice value="pair"/><choice value="lists"/></choices>
      <default>'pair'</default>
      <summary>Whether Check shows one point or two lists</summary>
    </key>
    <key name="check-fit" type="u">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>What is fitted between two lists: 0 for nothing, 1 for three parameters, 2 for seven</summary>
    </key>
    <key name="origin" type="(ddd)">
      <default>(49.0, 8.4, 100.0)</default>
      <summary>Latitude, longitude and height of the origin, in degrees and metres</summary>
    </key>
    <key name="origin-as-typed" type="as">
      <default>[]</default>
      <summary>The unit and digits of each value of the origin</summary>
    </key>
    <key name="point-height-kind" type="s">
      <choices><choice value="ellipsoidal"/><choice value="sea-level"/><choice value="none"/></choices>
      <default>'ellipsoidal'</default>
      <summary>How the height of the point was given; the stored value is always ellipsoidal</summary>
    </key>
    <key name="origin-height-kind" type="s">
      <choices><choice value="ellipsoidal"/><choice value="sea-level"/><choice value="none"/></choices>
      <default>'ellipsoidal'</default>
      <summary>How the height of the origin was given; the stored value is always ellipsoidal</summary>
    </key>
    <key name="grid" type="s">
      <default>''</default>
      <summary>The map grid: a code, “utm”, a zone such as “utm:32N” or a definition; empty for none</summary>
    </key>
    <key name="point-on-grid" type="(sddd)">
      <default>('', 0.0, 0.0, 0.0)</default>
      <summary>Where the source is a grid: that grid and the values in its unit; “point” is then geodetic</summary>
    </key>
    <key name="grid-height" type="s">
      <choices><choice value="ellipsoidal"/><choice value="sea-level"/></choices>
      <default>'ellipsoidal'</default>
      <summary>The kind of height in the Grid pane</summary>
    </key>
    <key name="datum" type="s">
      <default>''</default>
      <summary>The code of the datum, or nothing for a bare ellipsoid</summary>
    </key>
    <key name="epoch" type="d">
      <range min="0" max="2201"/>
      <default>0</default>
      <summary>The epoch as a decimal year, or 0</summary>
    </key>
    <key name="grid-operation" type="s">
      <default>''</default>
      <summary>The operation from the datum to the grid's, or nothing for the best</summary>
    </key>
    <key name="shift" type="(ssd(ddd)(ddd)s(ddd))">
      <default>('', '', 0, (0, 0, 0), (0, 0, 0), '', (0, 0, 0))</default>
      <summary>The shift that led to the point</summary>
      <description>The first datum, the operation, the first epoch, the point's ECEF and the origin before it, and the kind of motion with its velocity.</description>
    </key>
    <key name="geoid" type="ay">
      <default>b''</default>
      <summary>The file of the geoid, or nothing for EGM96</summary>
    </key>
    <key name="geoid-way" type="(ss)">
      <default>('', '')</default>
      <summary>How EGM96 is reached from an old datum</summary>
      <description>The datum on which it is read, or nothing for WGS 84, and the operation that leads there, or nothing for the best.</description>
    </key>
    <key name="recent-grids" type="as">
      <default>[]</default>
      <summary>The grids used last, the latest first</summary>
    </key>
    <key name="folded-panes" type="as">
      <default>[]</default>
      <summary>Those of ecef, lla, local and origin that are folded while there is no grid</summary>
    </key>
    <key name="folded-panes-with-grid" type="as">
      <default>['origin']</default>
      <summary>Those of ecef, lla, grid, local and origin that are folded while there is a grid</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="view" type="s">
      <default>'section'</default>
      <summary>The open view: section, steps, globe, check or points</summary>
    </key>
    <key name="panes-beside" type="b">
      <default>true</default>
      <summary>Whether the panes are shown where they fit beside the view</summary>
    </key>
    <key name="panes-turn" type="b">
      <default>true</default>
      <summary>Whether a narrow window shows the panes rather than the view</summary>
    </key>
    <key name="points-frame" type="s">
      <default>'lla'</default>
      <summary>The frame of the list: ecef, lla, enu, ned, aer or grid</summary>
    </key>
    <key name="points-order" type="(sisb)">
      <default>('', 0, '', false)</default>
      <summary>The column by which the list is sorted</summary>
      <description>Its kind (name, axis, check, extra, file, or nothing), its number among the axes or the extras of the same title, that title, and whether the order descends.</description>
    </key>
    <key name="zoom" type="d">
      <range min="0.7" max="2.5"/>
      <default>1.0</default>
      <summary>The size of text and figures</summary>
    </key>
    <key name="flattening" type="d">
      <range min="0" max="0.5"/>
      <default>0.25</default>
      <summary>The flattening that figures are drawn with; the true one if that is more</summary>
    </key>
    <key name="details" type="b">
      <default>false</default>
      <summary>Whether the geoid, UTM and distances are shown</summary>
    </key>
    <key name="steps-target" type="s">
      <choices><choice value="ecef"/><choice value="lla"/><choice value="enu"/></choices>
      <default>'lla'</default>
      <summary>The pane that the steps lead to, unless it is the source</summary>
    </key>
    <key name="steps-shift" type="b">
      <default>true</default>
      <summary>Whether the steps work the datum shift, where there is one</summary>
    </key>
    <key name="steps-method" type="s">
      <choices>
        <choice value="exact"/><choice value="bowring"/><choice value="iteration"/>
        <choice value="tangent-plane"/><choice value="meridian-radius"/>
      </choices>
      <default>'bowring'</default>
      <summary>The method by which the steps reach latitude, longitude and height</summary>
    </key>
    <key name="check-position" type="s">
      <default>''</default>
      <summary>Position B of the Check view, as typed</summary>
    </key>
    <key name="check-tolerance" type="s">
      <default>''</default>
      <summary>The tolerance of checks, as typed; empty to take it from the digits</summary>
    </key>
    <key name="check-position-units" type="(sss)">
      <default>('', '', '')</default>
      <summary>The text of check-position, and the units of angle and length in which it was entered</summary>
    </key>
    <key name="check-tolerance-units" type="(sss)">
      <default>('', '', '')</default>
      <summary>The text of check-tolerance, and the units of angle and length in which it was entered</summary>
    </key>
    <key name="check-tolerance-horizontal" type="s">
      <default>''</default>
      <summary>The horizontal tolerance of checks, as typed; empty for that of check-tolerance</summary>
    </key>
    <key name="check-tolerance-horizontal-units" type="(sss)">
      <default>('', '', '')</default>
      <summary>The text of check-tolerance-horizontal, and the units in which it was entered</summary>
    </key>
    <key name="check-tolerance-vertical" type="s">
      <default>''</default>
      <summary>The vertical tolerance of checks, as typed; empty for that of check-tolerance</summary>
    </key>
    <key name="check-tolerance-vertical-units" type="(sss)">
      <default>('', '', '')</default>
      <summary>The text of check-tolerance-vertical, and the units in which it was entered</summary>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>The paths of the files opened last, the latest first</summary>
    </key>
    <key name="show-geoid" type="b">
      <default>false</default>
      <summary>Whether the figures show the geoid</summary>
    </key>
    <key name="show-parametric" type="b"><default>false</default></key>
    <key name="show-n" type="b"><default>true</default></key>
    <key name="show-m" type="b"><default>false</default></key>
    <key name="show-r0" type="b"><default>false</default></key>
    <key name="show-r1" type="b"><default>false</default></key>
    <key name="show-p-and-z" type="b"><default>false</default></key>
    <key name="show-evolute" type="b"><default>false</default></key>
    <key name="show-plot" type="b"><default>false</default></key>
    <key name="show-inset" type="b"><default>true</default></key>
    <key name="show-shift" type="b"><default>true</default></key>
  </schema>
</schemalist>
