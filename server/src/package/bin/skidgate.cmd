@echo off
rem Runs Skidgate from the folder above this script. SKIDGATE_OPTS adds JVM options.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set tuning=-XX:TieredStopAtLevel=1
if "%~1"=="calc" set tuning=
if "%~1"=="run" set tuning=%tuning% -Xms96m
"%java%" "@%~dp0..\lib\jvm.options" %tuning% %SKIDGATE_OPTS% -jar "%~dp0..\lib\skidgate.jar" %*
exit /b %errorlevel%
