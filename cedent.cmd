@echo off
rem Runs the command line on Windows. In a clone, first build it: mvn package -DskipTests
setlocal
set "CEDENT=%~dp0."
if not exist "%CEDENT%\cli\target\cedent-cli.jar" (
  echo cedent: it is not built yet. Run: mvn package -DskipTests 1>&2
  exit /b 2
)
rem Cedent writes UTF-8. The code page outlives this script, so it is put back.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "PAGE=%%p"
chcp 65001 >nul
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -Xmx1g -XX:+UseParallelGC --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 ^
  -Dsun.misc.unsafe.memory.access=allow %CEDENT_JAVA_OPTS% "-Dcedent.home=%CEDENT%" ^
  -cp "%CEDENT%\cli\target\cedent-cli.jar;%CEDENT%\lib\target\cedent-lib.jar;%CEDENT%\cli\target\dependency\*;%CEDENT%\lib\target\dependency\*" ^
  org.cedent.cli.Main %*
set "STATUS=%ERRORLEVEL%"
chcp %PAGE% >nul
exit /b %STATUS%
