#!/usr/bin/env bash
# Usage: layers.sh FOLDER...
# Checks the rules of docs/architecture.md that a search can check. Folders come from the bottom up.
set -euo pipefail
cd "$(dirname "$0")/../src"

status=0
# forbid REASON PATTERN FOLDER...
forbid() {
  local reason=$1
  shift
  if grep -rnP --include='*.[ch]pp' "$@"; then
    echo "^ $reason"
    status=1
  fi
}

diff <(printf '%s\n' "$@" | sort) <(printf '%s\n' * | sort) || status=1

above=("$@")
libraries='CLI|Eigen|fast_float|fmt|hwy|nlohmann|pugixml|png\.h|zlib\.h|stb_|isa-l|gif_lib|jpeglib|jerror'
threads='thread|mutex|shared_mutex|atomic|condition_variable|future|semaphore|latch|barrier|execution'
for layer in "$@"; do
  above=("${above[@]:1}")
  forbid "$layer includes a folder above it" "#\s*include [\"<]($(printf '%s/|' "${above[@]}" tests)\.\./)" "$layer"
  if [[ $layer != os ]]; then
    forbid 'only os includes a system header' "#\s*include [<\"](?!$libraries).*\.h[>\"]" "$layer"
    forbid 'only os knows threads and signals' "#\s*include <($threads|csignal|.*tbb.*)>" "$layer"
    forbid 'only os knows files' '#\s*include <(cstdio|fstream)>' --exclude=jpeg_reader.cpp "$layer"
    forbid 'only os knows the platform' '_WIN32|__linux__|__APPLE__|"os/(posix|windows)/' "$layer"
    forbid 'a path is a string; see os/folders.hpp' '<filesystem>|utf8_path' --exclude={file_names.cpp,utf8_path.hpp} "$layer"
  else
    forbid 'these headers serve every platform' '#\s*include (<.*\.h>|<csignal>|"os/.*/)' os/*.hpp
  fi
  if [[ $layer != cli ]]; then
    forbid 'only cli prints or exits' '\b(printf|fputs|fmt::print|std::cout|std::cerr|exit)\b *[(<]' "$layer"
  fi
  forbid 'these differ between machines, and must not affect a pixel' \
    'std::(a?sin|a?cos|a?tan2?|log[0-9p]*|exp2?|pow|hypot|cbrt|fma|lerp)\(|<random>|hn::MulAdd' \
    --exclude=dimension.cpp --exclude=box_counting.cpp "$layer"
done
forbid 'the run layer knows nothing of flags or terminals' '\b(Arguments|Console|is_terminal|[Tt]erminal)\b' run
forbid 'front ends draw through run/draw.hpp' '\b(Renderer|make_sampler)\b' api cli ../python ../web/engine
exit "$status"
