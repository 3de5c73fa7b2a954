<#-- The archive's THIRD-PARTY.txt. Maven knows the jars; what is packed inside them is listed here. -->
This archive holds the following work of others, each under its own licence.
The data have their credits in data/README.md.

Libraries, in lib/target/dependency and cli/target/dependency

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join("; ")}
<#if library.url??>
    ${library.url}
</#if>
</#list>

Scripts, inside Cedent's own jars

plotly.js 1.54.1
    MIT License
    https://github.com/plotly/plotly.js
MathJax 3.2.2
    Apache License, Version 2.0
    https://www.mathjax.org
