#!/usr/bin/env bash
# Usage: core_symbols.sh CORE-LIBRARY
# Checks that the core needs nothing of ours from outside itself, and no call that touches a file.
set -euo pipefail

symbols() { nm --demangle --format=just-symbols "$@" | sort -u; }
needed=$(comm -23 <(symbols --undefined-only "$1") <(symbols --defined-only "$1"))
grep -q '^calloc$' <<<"$needed"

calls='(f?open(at)?|f?read|f?write|[fl]?stat|access|rename|unlink|opendir)(64)?'
! grep -P "^ifsrender::|^$calls\$|fstream|filebuf|^std::(__\w+::)*filesystem::(?!(__cxx11::)?path::)" <<<"$needed"
