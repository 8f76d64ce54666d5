@echo off
rem Runs ExtremeReg's command line, from an unpacked archive or from a checkout, which it builds first.
rem A path may hold brackets, so no variable is expanded inside a bracketed block.
setlocal EnableExtensions DisableDelayedExpansion
set "here=%~dp0"
set "options=-XX:MaxRAMPercentage=75 -XX:-UsePerfData -Djava.awt.headless=true -XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=400000"

set "java="
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined java goto noJava
if not exist "%java%" goto noJava

rem An older Java would fail with a message about class file versions.
set "version="
for /f "tokens=2,3" %%a in ('call "%%java%%" -version 2^>^&1') do if "%%a"=="version" set "version=%%~b"
if not defined version goto findJar
set "major=%version%"
if "%version:~0,2%"=="1." set "major=%version:~2%"
for /f "delims=.-+_" %%m in ("%major%") do set "major=%%m"
if %major% LSS 17 goto oldJava

:findJar
set "jar=%here%lib\extremereg.jar"
if exist "%jar%" goto run
set "jar=%here%org.extremereg.cli\target\extremereg-cli\extremereg\lib\extremereg.jar"
if exist "%jar%" goto run
if not exist "%here%mvnw.cmd" goto notUnpacked
echo Building ExtremeReg; this is needed only once.>&2
pushd "%here%"
call .\mvnw.cmd -B -q -DcliOnly -Dmaven.test.skip -pl org.extremereg.cli -am package 1>&2
popd
if not exist "%jar%" exit /b 1

:run
rem ExtremeReg prints UTF-8. Without its own input, chcp would swallow that of a pipe.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "page=%%p"
if defined page chcp 65001 <nul >nul
"%java%" %options% %EXTREMEREG_JAVA_OPTS% -jar "%jar%" %*
set "status=%errorlevel%"
if defined page chcp %page% <nul >nul
exit /b %status%

:noJava
echo ExtremeReg needs Java 17 or newer. Install it, or point JAVA_HOME at it.>&2
exit /b 1

:oldJava
echo ExtremeReg needs Java 17 or newer, but "%java%" is Java %major% (%version%). Install a newer one, or point JAVA_HOME at it.>&2
exit /b 1

:notUnpacked
echo The folder lib is not beside extremereg.cmd. Extract the whole archive and run it from there.>&2
exit /b 1
