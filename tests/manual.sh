#!/usr/bin/env bash
# Usage: manual.sh PROGRAM-FOLDER
# Runs the ```sh blocks of the README and of each page of the manual, in order, in an empty folder.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

export PATH=$1:$PATH
# Open MPI otherwise refuses root, as in a container, and more ranks than cores.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
enter_scratch

ran=0
for page in "$root/README.md" "$root"/docs/*.md; do
  mkdir -p "$scratch/${page##*/}/docs/images"
  cd "$scratch/${page##*/}"
  awk '/^```/ { file = $0 == "```sh" ? sprintf(".block%03d", NR) : ""; next } file { print > file }' "$page"
  for block in .block*; do
    [[ -f $block ]] || continue
    launcher=$(grep -oEm 1 '^(parallel|mpirun|Rscript)\b' "$block" || true)
    if [[ -n $launcher ]] && ! command -v "$launcher" >/dev/null; then
      echo "skipped, for want of $launcher: ${page##*/}:${block#.block}"
      continue
    fi
    bash -euo pipefail "$block" </dev/null >/dev/null || {
      echo "failed: ${page##*/}:${block#.block}"
      exit 1
    }
    ((++ran))
  done
done
echo "$ran blocks ran"
((ran > 0))
