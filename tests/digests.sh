#!/usr/bin/env bash
# Usage: digests.sh [--every N] [EMULATOR...] PROGRAM
# Draws each row of digests.tsv, or each Nth row, on every SIMD path that the program has, and
# compares its digest. The program is given only relative paths, so it may run in a chroot that has
# a copy of tests/data.
set -euo pipefail
tests=$(cd "$(dirname "$0")" && pwd)
every=1
if [[ $1 == --every ]]; then
  every=$2
  shift 2
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$tests/data" .
paths=$("$@" --version | sed -n 's/^SIMD paths: //p')
checked=0
wrong=0
while IFS=$'\t' read -r expected line; do
  read -ra arguments <<<"$line"
  for path in $paths; do
    output='{index}.png'
    [[ $line == dataset* ]] && output=dataset-$checked
    report=$(IFSRENDER_SIMD=$path "$@" "${arguments[@]}" -q --json -o "$output" </dev/null)
    ((++checked))
    if [[ $report != *"\"digest\":\"$expected\""* ]]; then
      echo "$path: $line: expected $expected in $report"
      ((++wrong))
    fi
  done
done < <(awk -v every="$every" '!/^#/ && row++ % every == 0' "$tests/digests.tsv")
echo "$checked digests checked on: $paths; $wrong wrong"
((checked > 0 && wrong == 0))
