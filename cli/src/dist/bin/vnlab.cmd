@echo off
rem Starts vnlab. VNLAB_OPTS adds flags for Java, such as -Xmx8g; JAVA_HOME chooses the Java.
setlocal
rem vnlab has its own threads.
if not defined OPENBLAS_NUM_THREADS set "OPENBLAS_NUM_THREADS=1"
rem Java does not start with two garbage collectors, so vnlab's gives way to the user's.
set "VNLAB_COLLECTOR=-XX:+UseParallelGC -XX:MaxNewSize=384m"
set | findstr /r /c:"^VNLAB_OPTS=.*+Use[A-Za-z1]*GC" /c:"^[A-Z_]*JAVA_[A-Z_]*OPTIONS=.*+Use[A-Za-z1]*GC" >nul && set "VNLAB_COLLECTOR="
set "VNLAB_JAVA=java"
if defined JAVA_HOME set "VNLAB_JAVA=%JAVA_HOME%\bin\java"
"%VNLAB_JAVA%" "@%~dp0..\lib\jvm.options" %VNLAB_COLLECTOR% %VNLAB_OPTS% -cp "%~dp0..\lib\*" org.vnlab.cli.Main %*
exit /b %ERRORLEVEL%
