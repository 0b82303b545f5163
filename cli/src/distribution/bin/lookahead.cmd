@echo off
rem Starts Lookahead with the Java of JAVA_HOME, or else of the PATH. JAVA_OPTS adds options, such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "TUNING=-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
if "%~1"=="sweep" set "TUNING=-XX:+UseParallelGC"
if "%~1"=="reproduce" set "TUNING=-XX:+UseParallelGC"
"%JAVA%" %TUNING% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" energy.lookahead.internal.cli.Main %*
exit /b %ERRORLEVEL%
