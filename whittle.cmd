@echo off
rem Runs the workbench from a checkout on Windows, building it first when the sources are newer.
rem Untried: nobody has run this file on Windows.
setlocal
set "WHITTLE_ROOT=%~dp0"
set "app=%~dp0target\app"
set "options=%~dp0packaging"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"

if not defined JAVA_HOME (where /q java || goto nojava)
if defined JAVA_HOME if not exist "%java%" goto nojava
if not exist "%app%\built" goto build
if not exist "%app%\whittle.jar" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:WHITTLE_ROOT; $built = (Get-Item target\app\built).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem src\main\java, src\main\resources, src\plugin, assets -Recurse) | Where-Object { $_.LastWriteTime -gt $built -and $_.Name -ne 'examples' -and $_.Extension -ne '.results' }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where /q mvn || goto nomaven
>&2 echo Building Whittle Workbench...
pushd "%WHITTLE_ROOT%"
if not exist target mkdir target
rem -Dquick leaves out Error Prone and the other checkers.
call mvn -B -q -Dquick -Dmaven.test.skip package >target\build.log 2>&1 <nul
set "status=%errorlevel%"
popd
if not "%status%"=="0" goto failed
>"%app%\built" echo built

:run
set "window="
if "%~1"=="" set window="@%options%\window.options"
if /i "%~x1"==".rmab" set window="@%options%\window.options"
if "%~1"=="--plugin" set window="@%options%\window.options"
"%java%" "@%options%\jvm.options" %window% %WHITTLE_JAVA_OPTIONS% -jar "%app%\whittle.jar" %*
exit /b %errorlevel%

:nojava
>&2 echo whittle: Java was not found. Install JDK 17 or later, or set JAVA_HOME.
exit /b 1

:nomaven
>&2 echo whittle: Maven is needed to build. Install it, and put mvn on the PATH.
exit /b 1

:failed
>&2 type "%WHITTLE_ROOT%target\build.log"
>&2 echo whittle: the build failed. It needs JDK 17 or later.
exit /b 1
