# shellcheck shell=bash
# Sourced by tools.sh where rustup cannot supply the wasm target.
# Debian 12 packages a recent Rust and its library's source, but no wasm build of that library.

# Compiles the standard library for wasm into the sysroot $1.
compile_std() {
  local target=wasm32-unknown-unknown scratch
  local libs=$1/lib/rustlib/$target/lib
  scratch=$(mktemp -d)
  /usr/bin/cargo init --quiet --lib --vcs none --name placeholder "$scratch"
  # Only this build may use unstable features. The project itself stays on stable Rust.
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Zforce-unstable-if-unmarked -Cembed-bitcode=yes' \
    /usr/bin/cargo build --release --manifest-path "$scratch/Cargo.toml" --target-dir "$scratch/out" \
    --target $target -Zbuild-std=std,panic_abort,test
  mkdir -p "$libs"
  find "$scratch/out/$target/release/deps" -name 'lib*.r[lm]*' ! -name 'libplaceholder-*' -exec cp {} "$libs" \;
  rm -r "$scratch"
}

wrapper() {
  printf '#!/bin/sh\n%s "$@"\n' "$2" >"$1"
  chmod +x "$1"
}

# Leaves in $1/bin a cargo that builds for this machine and for wasm.
build_toolchain() {
  local sysroot=$1 bin=$1/bin
  system_install Rust "" rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  compile_std "$sysroot"
  ln -sfn "/usr/lib/rustlib/$(/usr/bin/rustc --print host-tuple)" "$sysroot/lib/rustlib/"
  mkdir -p "$bin"
  ln -sf /usr/bin/cargo "$bin/cargo"
  ln -sf /usr/bin/lld-22 "$bin/rust-lld"
  wrapper "$bin/cargo-clippy" "SYSROOT='$sysroot' exec /usr/bin/cargo-clippy"
  wrapper "$bin/rustdoc" "exec /usr/bin/rustdoc --sysroot '$sysroot'"
  # Last, because its presence marks the toolchain as complete.
  wrapper "$bin/rustc" "exec /usr/bin/rustc --sysroot '$sysroot'"
}
