#!/usr/bin/env bash
# Usage: portable.sh BUILD-FOLDER [EMULATOR...]
# Runs the tests that need nothing but the build, for systems that lack Debian's tools: the unit
# tests, the golden images and the digests.
set -euo pipefail
tests=$(cd "$(dirname "$0")" && pwd)
built=$(cd "$1" && pwd)
shift
suffix=
[[ -f $built/ifsrender.exe ]] && suffix=.exe

excluded=$(grep -rlwE --include='*_test.cpp' 'Shell|properties/cases' "$tests" |
  sed 's|.*/\(.*\)\.cpp|~[#\1]|' | tr -d '\n')
# Windows looks for the library in the current folder.
cd "$built"
"$@" "$built/tests/ifsrender_tests$suffix" --filenames-as-tags "$excluded"
"$@" "$built/ifsrender$suffix" check "$tests"/golden/*.json --golden "$tests/golden"
"$tests/digests.sh" "$@" "$built/ifsrender$suffix"
