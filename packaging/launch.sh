# shellcheck shell=sh
# Starts the workbench. Sourced by the checkout's launcher and the installed one, which set:
#   java     the Java to run
#   app      the folder with whittle.jar and its class archive
#   options  the folder with the .options files

# In the C locale, or one that is not installed, Java cannot open a path with accents.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then export LC_ALL=C.UTF-8; fi

# Java cannot tell whether standard error alone is a terminal, which decides on the progress bar.
terminal=false
if [ -t 2 ]; then terminal=true; fi

window=false
case ${1-} in
  "" | --plugin*) window=true ;;
  *) if [ -f "$1" ] && { [ $# -eq 1 ] || [ "${2%%=*}" = --plugin ]; }; then window=true; fi ;;
esac

# shellcheck disable=SC2086
set -- "-XX:SharedArchiveFile=$app/whittle.jsa" -Dwhittle.terminal=$terminal ${WHITTLE_JAVA_OPTIONS-} -jar "$app/whittle.jar" "$@"
if $window; then set -- "@$options/window.options" "$@"; fi
if [ -d /sys/kernel ]; then set -- "@$options/linux/jvm.options" "$@"; fi
exec "$java" "@$options/jvm.options" "$@"
