#!/usr/bin/env bash
# Usage: digests.sh [EMULATOR...] PROGRAM
# Draws each row of digests.tsv on every SIMD path that the program has, and compares its digest.
set -euo pipefail
cd "$(dirname "$0")"

paths=$("$@" --version | sed -n 's/^SIMD paths: //p')
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
checked=0
wrong=0
while IFS=$'\t' read -r expected line; do
  [[ $expected == '#'* ]] && continue
  read -ra arguments <<<"$line"
  for path in $paths; do
    output=/dev/null
    [[ $line == dataset* ]] && output=$scratch/$checked
    report=$(IFSRENDER_SIMD=$path "$@" "${arguments[@]}" -q --json -o "$output" </dev/null)
    ((++checked))
    if [[ $report != *"\"digest\":\"$expected\""* ]]; then
      echo "$path: $line: expected $expected in $report"
      ((++wrong))
    fi
  done
done <digests.tsv
echo "$checked digests checked on: $paths; $wrong wrong"
((checked > 0 && wrong == 0))
