<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-qap-project">
    <comment>QAP Explorer project</comment>
    <sub-class-of type="application/json"/>
    <icon name="qap-explorer"/>
    <glob pattern="*.qapproj"/>
  </mime-type>
  <mime-type type="application/x-qap-space">
    <comment>Map of an instance space</comment>
    <sub-class-of type="application/json"/>
    <icon name="qap-explorer"/>
    <glob pattern="*.qapspace"/>
  </mime-type>
  <!-- Not *.dat, which belongs to many programs. -->
  <mime-type type="text/x-qaplib">
    <comment>QAP instance</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.qap"/>
  </mime-type>
</mime-info>
