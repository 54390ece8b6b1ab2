<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-oblate-job">
    <comment>Oblate job</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.oblate"/>
    <magic><match type="string" offset="0" value="oblate-job "/></magic>
  </mime-type>
  <mime-type type="application/x-nmea">
    <comment>NMEA 0183 log</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.nmea"/>
  </mime-type>
  <mime-type type="application/x-rinex">
    <comment>RINEX file</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.rnx"/>
    <magic><match type="string" offset="60" value="RINEX VERSION / TYPE"/></magic>
  </mime-type>
  <mime-type type="application/x-sinex">
    <comment>SINEX solution</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.snx"/>
    <magic><match type="string" offset="0" value="%=SNX"/></magic>
  </mime-type>
  <mime-type type="application/x-rtklib-solution">
    <comment>RTKLIB solution</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.pos"/>
  </mime-type>
</mime-info>
