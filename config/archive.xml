<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars keep the places that a build gives them, so the launcher and the notebooks need no change. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>CITATION.cff</include>
        <include>environment.yml</include>
        <include>cedent.cmd</include>
        <include>lib/src/main/java/**</include>
        <include>lib/target/cedent-lib.jar</include>
        <include>lib/target/dependency/*.jar</include>
        <include>cli/target/cedent-cli.jar</include>
        <include>cli/target/dependency/*.jar</include>
        <include>notebooks/*.ipynb</include>
        <include>notebooks/README.md</include>
        <include>data/**</include>
        <include>docs/**</include>
        <include>figures/*/*.csv</include>
        <include>figures/*/*.svg</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../cedent</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
</assembly>
