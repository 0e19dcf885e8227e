@echo off
rem Runs Quadrille.
rem   JAVA_HOME       the Java to use; otherwise the one on the PATH
rem   QUADRILLE_OPTS  more options for the JVM, such as -Xmx4g
setlocal DisableDelayedExpansion

set "QUADRILLE_JAVA="
if defined JAVA_HOME set "QUADRILLE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "QUADRILLE_JAVA=%%~$PATH:j"
if not exist "%QUADRILLE_JAVA%" goto missing

"%QUADRILLE_JAVA%" "@%~dp0..\lib\jvm.options" %QUADRILLE_OPTS% -cp "%~dp0..\lib\*" org.quadrille.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo quadrille: found no Java. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 1
