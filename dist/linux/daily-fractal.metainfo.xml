<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>daily-fractal</id>
  <name>Daily Fractal</name>
  <summary>One fractal for every date</summary>
  <description>
    <p>
      Every date has one fractal, the same for everyone, for ever. Browse past days in a calendar,
      set today's as your wallpaper, export it at any size, or zoom in and make it your own.
    </p>
  </description>
  <launchable type="desktop-id">daily-fractal.desktop</launchable>
  <provides>
    <binary>daily-fractal</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
