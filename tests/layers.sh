#!/usr/bin/env bash
# Checks the rules of docs/architecture.md that a search can check.
set -euo pipefail
cd "$(dirname "$0")/../src"

status=0
forbid() {
  local reason=$1 pattern=$2
  shift 2
  if grep -rnE --exclude=dimension.cpp --exclude=box_counting.cpp "$pattern" "$@"; then
    echo "^ $reason"
    status=1
  fi
}

later='sample|image|io|api|cli'
for layer in model sample image io api; do
  if grep -rnE "#include \"($later)/" "$layer"; then
    echo "^ $layer includes a later layer"
    status=1
  fi
  later=${later#*|}
done
forbid 'only io and cli touch files' '<(filesystem|fstream|cstdio|fcntl\.h)>' model sample image
forbid 'only cli prints or exits' '\b(printf|fputs|fmt::print|std::cout|std::cerr|exit)\b *[(<]' \
  model sample image io api
forbid 'these differ between machines, and must not reach a pixel' \
  'std::(a?sin|a?cos|a?tan2?|log[0-9p]*|exp2?|pow|hypot|cbrt|fma|lerp)\(|<random>|hn::MulAdd' \
  model sample image io
exit "$status"
