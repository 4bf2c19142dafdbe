@echo off
rem The `vmolab` command of a packaged app, which runs on the Node inside Electron.
setlocal
set ELECTRON_RUN_AS_NODE=1
set NODE_OPTIONS=
"%~dp0..\vmo-lab.exe" "%~dp0..\resources\app.asar\out\main\cli.js" %*
exit /b %errorlevel%
