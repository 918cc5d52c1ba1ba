name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  ubuntu:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Run the tests, which include the digests
        run: scripts/test

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - name: Fetch stb, which Homebrew lacks
        uses: actions/checkout@v4
        with:
          repository: nothings/stb
          # Debian 12 packages this commit.
          ref: 8b5f1f37b5b75829fc72d38e7b5d4bcbf8a26d55
          path: build/stb
      - name: Install the other libraries
        run: |
          brew install catch2 cli11 eigen fast_float fmt giflib highway jpeg-turbo libpng ninja \
            nlohmann-json pugixml
          brew install --cask font-dejavu
      - name: Build
        run: |
          cmake --preset release -DSTB_INCLUDE_DIR="$PWD/build/stb"
          cmake --build --preset release
      - name: Run the tests and the digests
        run: tests/portable.sh build/release

  windows:
    runs-on: windows-2022
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: >-
            catch:p cli11:p cmake:p eigen3:p fmt:p gcc:p giflib:p highway:p libjpeg-turbo:p
            libpng:p ninja:p nlohmann-json:p pugixml:p stb:p ttf-dejavu:p zlib:p
      - name: Build
        run: |
          cmake --preset release
          cmake --build --preset release
      - name: Run the tests and the digests
        run: tests/portable.sh build/release

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [ubuntu, macos, windows]
    runs-on: ubuntu-24.04
    container: debian:12
    permissions:
      contents: write
    steps:
      - name: Install what the next steps need
        run: apt-get update && apt-get install -y bzip2 ca-certificates gh git
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: Build and test the files
        run: scripts/release
      - name: Attach them to a draft release
        run: gh release create "$GITHUB_REF_NAME" build/dist/* --repo "$GITHUB_REPOSITORY" --draft --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
