<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="slpc test" tests="2" failures="1" time="0.002">
  <testsuite name="t/" tests="2" failures="1" time="0.002">
    <testcase name="t/a.slp" classname="t/" time="0.001"/>
    <testcase name="t/b.slp" classname="t/" time="0.001">
      <failure message="the output differs (-expected +actual)">@@ -1 +1 @@
-2
+1
</failure>
    </testcase>
  </testsuite>
</testsuites>
