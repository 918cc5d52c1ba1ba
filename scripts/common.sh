# shellcheck shell=bash
# Set-up that the other scripts share. Nothing here reads stdin or writes to stdout.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

# The libraries that differ between architectures.
linked_packages=(libdeflate-dev libfmt-dev libhwy-dev libpugixml-dev libspng-dev libtbb-dev)
build_packages=(g++ cmake ninja-build pkgconf fonts-dejavu-core libcli11-dev libstb-dev
  nlohmann-json3-dev "${linked_packages[@]}")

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

# build FOLDER TARGET [CMAKE-OPTION...] builds in build/FOLDER, and shows the log only on failure.
build() {
  local folder=$root/build/$1 target=$2
  shift 2
  mkdir -p "$folder"
  (
    # Scripts that are started together take turns.
    if command -v flock >/dev/null; then flock 9; fi
    local options=("$@")
    if [[ ! -f $folder/build.ninja ]] ||
      ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt"; then
      say "Building in $folder; the first time takes a few minutes."
      rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
      options=(-G Ninja -DBUILD_TESTING=OFF "$@")
    fi
    {
      { ((${#options[@]} == 0)) || cmake -S "$root" -B "$folder" "${options[@]}"; } &&
        cmake --build "$folder" --target "$target"
    } </dev/null >"$folder/build.log" 2>&1 || {
      cat "$folder/build.log" >&2
      exit 2
    }
  ) 9>"$folder/lock" || exit 2
}

# Makes $scratch, an empty folder that goes when the script ends, and moves into it.
enter_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit 2
}
