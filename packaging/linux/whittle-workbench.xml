<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-whittle-project">
    <comment>Whittle Workbench project</comment>
    <sub-class-of type="application/json"/>
    <icon name="whittle-workbench"/>
    <glob pattern="*.rmab"/>
  </mime-type>
</mime-info>
