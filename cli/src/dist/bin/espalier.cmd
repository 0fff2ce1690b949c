@echo off
rem Runs Espalier from the jars in ..\lib. See docs\command-line.md.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"
"%JAVA%" -fullversion >nul 2>&1
if errorlevel 1 (
  echo espalier: "%JAVA%" was not found; install JDK 17 or later, or set JAVA_HOME 1>&2
  exit /b 1
)

rem Java 17 is the first that knows this flag.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo espalier: "%JAVA%" is older than Java 17; install JDK 17 or later, or set JAVA_HOME 1>&2
  exit /b 1
)

"%JAVA%" --add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=60 ^
  -XX:FreqInlineSize=60 -XX:InlineSmallCode=1000 ^
  -Dguice_bytecode_gen_option=DISABLED -Dguice_include_stack_traces=OFF ^
  %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.espalier.cli.Main %*
exit /b %ERRORLEVEL%
