name: Test and bundle

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: "1.95"
          components: clippy, rustfmt
      - uses: Swatinem/rust-cache@v2
      - run: scripts/test

  bundle:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux package runs only on systems as new as the one that built it.
          - { name: linux, os: ubuntu-24.04, kinds: deb rpm appimage }
          - { name: windows, os: windows-latest, kinds: nsis }
          - { name: macos-apple-silicon, os: macos-latest, kinds: dmg }
          - { name: macos-intel, os: macos-15-intel, kinds: dmg }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: "1.95"
      - uses: Swatinem/rust-cache@v2
      - run: scripts/package ${{ matrix.kinds }}
      - name: The program answers a shell
        run: target/release/tontill --version | grep tontill
      - if: runner.os == 'Linux'
        run: scripts/check-install
      - uses: actions/upload-artifact@v5
        with:
          name: tontill-${{ matrix.name }}
          path: dist/
          if-no-files-found: error
