@echo off
rem Starts Kinegrad. It reads JAVA_HOME, KINEGRAD_OPTS, KINEGRAD_VECTOR and KINEGRAD_CACHE.
setlocal EnableExtensions DisableDelayedExpansion

set "KG_HOME=%~dp0.."
set "KG_JAVA="
if defined JAVA_HOME set "KG_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%J in (java.exe) do set "KG_JAVA=%%~$PATH:J"
if not exist "%KG_JAVA%" goto no_java

set "KG_FLAGS="
for /f "usebackq eol=# delims=" %%F in ("%KG_HOME%\conf\jvm.options") do call :add_flag "%%F"

rem Results are in UTF-8; the console gets its own code page back afterwards.
set "KG_PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp ^<nul') do set "KG_PAGE=%%P"
if defined KG_PAGE chcp 65001 <nul >nul
"%KG_JAVA%" %KG_FLAGS% %KINEGRAD_OPTS% -jar "%KG_HOME%\lib\kinegrad-cli.jar" %*
set "KG_EXIT=%ERRORLEVEL%"
if defined KG_PAGE chcp %KG_PAGE% <nul >nul
exit /b %KG_EXIT%

:add_flag
set "KG_FLAG=%~1"
if /i "%KINEGRAD_VECTOR%"=="off" if not "%KG_FLAG:jdk.incubator.vector=%"=="%KG_FLAG%" exit /b 0
if /i not "%PROCESSOR_ARCHITECTURE%"=="AMD64" if not "%KG_FLAG:UseAVX=%"=="%KG_FLAG%" exit /b 0
set "KG_FLAGS=%KG_FLAGS% %KG_FLAG%"
exit /b 0

:no_java
echo error: Kinegrad found no Java. Install a JDK, version 17 or later, and set JAVA_HOME to it. 1>&2
exit /b 1
