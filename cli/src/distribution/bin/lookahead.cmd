@echo off
rem Starts Lookahead with the Java of JAVA_HOME, or else of the PATH. JAVA_OPTS adds options, such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "TUNING=-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
set "OPTIMISING=-XX:+UseSerialGC -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
for %%C in (control settle broker) do if "%~1"=="%%C" set "TUNING=-XX:+UseSerialGC"
for %%C in (run replay results explain) do if "%~1"=="%%C" if not "%~2"=="" set "TUNING=%OPTIMISING%"
for %%C in (sweep compare invest reproduce) do if "%~1"=="%%C" set "TUNING=-XX:+UseParallelGC"
"%JAVA%" %TUNING% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" energy.lookahead.internal.cli.Main %*
exit /b %ERRORLEVEL%
