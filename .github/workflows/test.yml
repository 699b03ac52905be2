name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The three parts of scripts/test, side by side.
  linux:
    strategy:
      fail-fast: false
      matrix:
        part: [lints, engine, page]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/corescope
            ~/.cargo/registry
            target
          key: ${{ matrix.part }}-${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/tools.sh', 'scripts/prebuilt.txt', 'Trunk.toml') }}
          restore-keys: ${{ matrix.part }}-${{ runner.os }}-
      - run: scripts/test-${{ matrix.part }}

  # What the README promises where its scripts do not run.
  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup target add wasm32-unknown-unknown
      - name: Download Trunk
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release download v0.21.14 --repo trunk-rs/trunk --pattern trunk-x86_64-pc-windows-msvc.zip
          Expand-Archive trunk-x86_64-pc-windows-msvc.zip -DestinationPath $HOME/.cargo/bin
      - run: trunk build --release
      - run: cargo test --locked --workspace
