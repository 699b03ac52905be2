# A tag such as v0.2.0 makes a release, with the single-file page and the command for each system.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # It leaves the site in dist/.
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        with:
          name: page
          path: dist/corescope.html

  command:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup target add "$TARGET"
      - run: cargo install --locked --path crates/cli --target "$TARGET" --root built
      - name: Pack it with its licences
        run: |
          cp LICENSE-APACHE LICENSE-MIT web/notices.txt built/bin
          mv built/bin "corescope-$TARGET"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "corescope-$TARGET.zip" "corescope-$TARGET"
          else
            tar -czf "corescope-$TARGET.tar.gz" "corescope-$TARGET"
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: corescope-${{ matrix.target }}.*

  publish:
    needs: [page, command]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: files
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
