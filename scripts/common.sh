# shellcheck shell=bash
# Set-up that the other scripts share. Nothing here reads stdin or writes to stdout.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

build_packages=(g++ cmake ninja-build fonts-dejavu-core libcli11-dev libstb-dev nlohmann-json3-dev
  libeigen3-dev libfmt-dev libgif-dev libhwy-dev libisal-dev libjpeg-dev libpng-dev libpugixml-dev
  zlib1g-dev)
# shellcheck disable=SC2034 # The scripts that run tests use it.
test_packages=(catch2 ffmpeg flam3-utils librsvg2-bin libxml2-utils locales pngcheck
  python3-jsonschema)

# shellcheck disable=SC2034 # The scripts for Python use it.
python_packages=(python3-{dev,numpy,pip,pybind11,setuptools,venv,wheel} pybind11-dev)
# Debian's own, which sees those packages.
python=${PYTHON:-/usr/bin/python3}

say() { echo "$*" >&2; }

# Installs those of the Debian packages that are missing, and the ones that every build needs.
install_packages() {
  local wanted=("${build_packages[@]}" "$@") missing=() package as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "This is not Debian. If the build fails, install your system's versions of: ${wanted[*]}"
    return
  fi
  local installed
  installed=$(dpkg-query -W -f='${Package} ${db:Status-Status}\n' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "There is no sudo here. As root, run: apt-get install ${missing[*]}"
      exit 2
    fi
    as_root=(sudo)
  fi
  say "Installing missing packages: ${missing[*]}"
  {
    "${as_root[@]}" apt-get update -qq || say "Could not update the package lists; trying the old ones."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } </dev/null >&2 || exit 2
}

# Passes a build's output through. On a terminal, it also shows how many of the steps are done.
show_progress() {
  if [[ ! -t 2 ]]; then
    cat
    return
  fi
  local line
  while IFS= read -r line; do
    printf '%s\n' "$line"
    if [[ $line =~ ^\[([0-9]+)/([0-9]+)\]\ (Building|Linking) ]]; then
      printf '\rBuilding: step %s of %s\e[K' "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" >&2
    fi
  done
  printf '\r\e[K' >&2
}

# build FOLDER TARGET [CMAKE-OPTION...] builds in build/FOLDER, and shows the log only on failure.
# It builds this checkout, or else $source_folder.
build() {
  local folder=$root/build/$1 target=$2 source=${source_folder:-$root}
  shift 2
  mkdir -p "$folder"
  (
    # Scripts that are started together take turns.
    if command -v flock >/dev/null; then flock 9; fi
    local options=("$@")
    if [[ ! -f $folder/build.ninja ]] ||
      ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$source" "$folder/CMakeCache.txt"; then
      say "Building in $folder; the first time takes a few minutes."
      rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
      options=(-G Ninja -DBUILD_TESTING=OFF "$@")
    fi
    {
      { ((${#options[@]} == 0)) || cmake -S "$source" -B "$folder" "${options[@]}"; } &&
        NINJA_STATUS='[%f/%t] ' cmake --build "$folder" --target "$target"
    } </dev/null 2>&1 | show_progress >"$folder/build.log" || {
      cat "$folder/build.log" >&2
      exit 2
    }
  ) 9>"$folder/lock" || exit 2
}

# build_static PLATFORM TARGET [CMAKE-OPTION...] builds in build/PLATFORM, with no shared libraries.
build_static() {
  local toolchain
  toolchain=$("$root/scripts/build-libraries" "$1")
  build "$1" "$2" --toolchain "$toolchain" "${@:3}"
}

# Makes $scratch, an empty folder that goes when the script ends, and moves into it.
enter_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit 2
}

# run_checks 'KNOWN...' [NAME...] calls check_NAME, in a new folder in $scratch, for each of the names.
# If none is given, it takes all the known ones.
run_checks() {
  local known name
  read -ra known <<<"$1"
  shift
  (($# > 0)) || set -- "${known[@]}"
  for name in "$@"; do
    declare -F "check_$name" >/dev/null || { say "$name is not one of: ${known[*]}"; exit 2; }
  done
  for name in "$@"; do
    mkdir -p "$scratch/$name"
    cd "$scratch/$name" || exit 2
    "check_$name"
    say "The checks for $name pass."
  done
}

# Runs a command without address randomisation, where the system allows that.
at_fixed_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# Builds the Debian package, and prints its path.
make_debian_package() {
  install_packages dpkg-dev file
  build release all
  rm -rf "$root/build/package"
  cpack -G DEB --config "$root/build/release/CPackConfig.cmake" -B "$root/build/package" >&2
  ls "$root"/build/package/ifsrender_*.deb
}

# conda_environment NAME PACKAGE... installs packages of conda-forge in build/NAME, unless it has
# done so already.
conda_environment() {
  local prefix=$root/build/$1
  shift
  [[ -f $prefix/complete && $(<"$prefix/complete") == "$*" ]] && return
  command -v micromamba >/dev/null || { say "This needs micromamba, which is not installed."; exit 2; }
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
    "$@" </dev/null >&2
  echo "$*" >"$prefix/complete"
}

# Builds the wheel, and installs it in a new `venv` in the current folder.
install_wheel() {
  local wheel
  wheel=$("$root/scripts/python")
  "$python" -m venv --system-site-packages --without-pip venv
  venv/bin/python -m pip install --quiet --no-index "$wheel" >&2
}

# Installs Node if there is none, and then what web/package-lock.json names.
install_node_packages() {
  command -v npm >/dev/null || install_packages nodejs npm
  [[ $root/web/node_modules/.package-lock.json -nt $root/web/package-lock.json ]] ||
    npm ci --prefix "$root/web" --ignore-scripts --no-audit --no-fund --loglevel error </dev/null >&2
}

# For scripts that open the page in Chromium, and hold it against the program. PAGE may name a page
# that is already built.
prepare_page() {
  install_packages chromium
  build release ifsrender
  PAGE=${PAGE:-$("$root/scripts/web")}
  export PAGE PATH=$root/build/release:$PATH
}
