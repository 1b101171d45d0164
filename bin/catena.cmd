@echo off
rem The catena command for Windows, in an unpacked archive. See docs/command.md.
setlocal EnableExtensions DisableDelayedExpansion

for %%D in ("%~dp0..") do set "CATENA_ROOT=%%~fD"
if not exist "%CATENA_ROOT%\lib\" (
  >&2 echo catena: There is no lib folder. In a checkout, run "mvn -DskipTests package" and unpack the archive in cli\target.
  exit /b 8
)

set "CATENA_JAVA=java.exe"
if defined JAVA_HOME set "CATENA_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (dir "%CATENA_JAVA%" >nul 2>&1) else (where /q java.exe)
if errorlevel 1 (
  >&2 echo catena: Java 17 or later is needed. Put java on the PATH, or point JAVA_HOME at a JDK.
  exit /b 8
)

set "CATENA_FLAGS=-Xlog:disable -Xlog:all=error:stderr -XX:-OmitStackTraceInFastThrow -Dfile.encoding=UTF-8"
rem Gryo reaches into these packages.
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.lang=ALL-UNNAMED"
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.net=ALL-UNNAMED"
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.nio=ALL-UNNAMED"
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.util=ALL-UNNAMED"
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.util.concurrent=ALL-UNNAMED"
set "CATENA_FLAGS=%CATENA_FLAGS% --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED"

set "CATENA_JARS=%CATENA_ROOT%\lib\*"
if defined CATENA_CLASSPATH set "CATENA_JARS=%CATENA_JARS%;%CATENA_CLASSPATH%"

"%CATENA_JAVA%" %CATENA_FLAGS% %JAVA_OPTS% "-Dcatena.home=%CATENA_ROOT%" -cp "%CATENA_JARS%" dev.catena.cli.Main %*
exit /b %ERRORLEVEL%
