name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v6
        with:
          path: ~/.cache/corescope
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/tools.sh', 'scripts/prebuilt.txt', 'Trunk.toml') }}
      - run: .ci/run

  # What the README promises where its scripts do not run.
  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo install --locked trunk --version 0.21.14
      - run: trunk build --release
      - run: cargo test --locked --workspace
