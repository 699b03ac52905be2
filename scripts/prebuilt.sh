# shellcheck shell=bash disable=SC2154
# Sourced by tools.sh: installs a tool's official release, if scripts/prebuilt.txt pins one for this machine.

releases=${CORESCOPE_RELEASES:-https://github.com}
pins=scripts/prebuilt.txt

sha256() {
  if have sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -d ' ' -f 1
}

# Fetches the archive at the path $3, whose checksum is $2, into the folder $4, and takes the tool $1 from it.
unpack_release() {
  local archive=$4/release.tar.gz program
  # A closed or stalled network must not hold up the fallback.
  if ! curl --fail --silent --location --connect-timeout 5 --speed-limit 10000 --speed-time 10 --output "$archive" "$releases/$3"; then
    say "could not download $releases/$3"
    return 1
  fi
  if [ "$(sha256 "$archive")" != "$2" ]; then
    say "the download of $1 does not have the checksum in $pins, so it is not used"
    return 1
  fi
  tar -xzf "$archive" -C "$4" || return
  program=$(find "$4" -type f -name "$1")
  if ! "$program" --version >/dev/null 2>&1; then
    say "the prebuilt $1 does not run on this system"
    return 1
  fi
  mkdir -p "$cache/tools/bin" && mv "$program" "$cache/tools/bin/"
}

# Installs version $2 of the tool $1. If it cannot, it says why and returns 1.
install_prebuilt() {
  local machine sum path scratch status=0
  machine=$(uname -s)-$(uname -m)
  read -r _ _ _ sum path < <(grep "^$1 $2 $machine " "$pins") || {
    say "$pins has no $1 $2 for $machine"
    return 1
  }
  say "downloading $1 $2"
  scratch=$(mktemp -d)
  unpack_release "$1" "$sum" "$path" "$scratch" || status=1
  rm -r "$scratch"
  return $status
}
