# shellcheck shell=bash
# Sourced by the other scripts: finds the tools that they need, or installs them and says so.
# What is installed without root goes to a cache outside the checkout, which clones share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${CORESCOPE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/corescope}
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
binaryen_version=132
export PATH="$cache/tools/bin:$cache/binaryen/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
cd "$root" || exit

say() { echo "corescope: $*" >&2; }
have() { command -v "$1" >/dev/null; }

fail() {
  say "$*"
  exit 1
}

apt_install() {
  have apt-get || fail "missing: $*. Install the equivalent for your system, then run this again."
  say "installing from Debian's packages: $*"
  local sudo=()
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >&2
}

has_wasm_target() {
  have rustc && [ -d "$(rustc --print target-libdir --target $wasm 2>/dev/null)" ]
}

need_rust() {
  have cc || apt_install build-essential
  has_wasm_target && return
  if [ ! -x "$cache/toolchain/bin/rustc" ]; then
    if have rustup; then
      say "adding the $wasm target with rustup"
      rustup target add $wasm && has_wasm_target && return
    fi
    say "no $wasm target from rustup; building one from Debian's Rust (about a minute)"
    # shellcheck source=scripts/wasm-toolchain.sh
    source scripts/wasm-toolchain.sh
    build_toolchain "$cache/toolchain"
  fi
  export PATH="$cache/toolchain/bin:$PATH"
}

need_node() {
  have npm || apt_install nodejs npm
}

# Unoptimised builds of these tools install several times sooner and are fast enough.
cargo_tool() {
  say "installing $1 $2 with cargo (a few minutes, once)"
  env -u CARGO_TARGET_DIR cargo install --debug --root "$cache/tools" --version "$2" "${@:3}" "$1"
}

need_page_tools() {
  need_rust
  [[ $(trunk --version 2>/dev/null) == "trunk 0.2"[1-9]* ]] || cargo_tool trunk $trunk_version --locked
  # The command has to match the library exactly.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//gp;}' Cargo.lock)
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] || cargo_tool wasm-bindgen-cli "$bindgen"
  if [[ $(wasm-opt --version 2>/dev/null) != "wasm-opt version $binaryen_version"* ]]; then
    need_node
    say "installing wasm-opt $binaryen_version with npm"
    npm install --silent --prefix "$cache/binaryen" "binaryen@$binaryen_version"
  fi
}

need_browser() {
  need_node
  if ! cmp -s tests/package-lock.json tests/node_modules/.installed; then
    say "installing Playwright and ESLint with npm"
    npm ci --silent --prefix tests
    cp tests/package-lock.json tests/node_modules/.installed
  fi
  if [ -z "${CHROMIUM:-}" ]; then
    have chromium || have chromium-browser || have google-chrome || apt_install chromium
    CHROMIUM=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
  fi
  export CHROMIUM
}

need_linters() {
  have shellcheck || apt_install shellcheck
  cargo clippy --version >/dev/null 2>&1 || rust_component clippy rust-web-clippy
  cargo fmt --version >/dev/null 2>&1 || rust_component rustfmt rustfmt-web
}

rust_component() {
  say "installing $1"
  { have rustup && rustup component add "$1"; } || apt_install "$2"
}
