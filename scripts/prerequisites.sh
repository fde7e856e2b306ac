# Sourced by the other scripts: finds, or installs, what they need.

RUST_MINIMUM=1.95
NODE_MINIMUM=18
PYTHON_MINIMUM=3.11
BUILD_PACKAGES=(build-essential ca-certificates curl pkg-config libwebkit2gtk-4.1-dev librsvg2-dev)
TEST_PACKAGES=(webkit2gtk-driver xvfb xdotool openbox dbus-x11 gnome-keyring libsecret-tools zbar-tools poppler-utils fonts-noto-core)

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf '%s\n' "$@" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
at_least() { [ "$(printf '%s\n%s\n' "$1" "$2" | sort -V | head -n 1)" = "$2" ]; }
on_debian() { have apt-get && have dpkg-query; }

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif have sudo; then
    sudo "$@"
  else
    fail "There is no sudo here. Run this as root, then try again:" "  $*"
  fi
}

install_packages() {
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing ${missing[*]}"
  # One dead third-party source fails the update, yet the packages may still install.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

need_build_libraries() {
  if on_debian; then
    install_packages "${BUILD_PACKAGES[@]}"
  elif [ "$(uname -s)" = Darwin ]; then
    xcode-select -p >/dev/null 2>&1 || fail "Install Apple's command line tools, then try again:" "  xcode-select --install"
  elif [ "$(uname -s)" = Linux ]; then
    { have cc && pkg-config --exists webkit2gtk-4.1; } 2>/dev/null || fail \
      "Install a C compiler, pkg-config and WebKitGTK 4.1 with its headers, then try again." \
      "  Fedora: sudo dnf install gcc pkgconf webkit2gtk4.1-devel librsvg2-devel" \
      "  Arch:   sudo pacman -S base-devel webkit2gtk-4.1 librsvg"
  else
    say "Windows needs the Microsoft C++ Build Tools and WebView2: https://tauri.app/start/prerequisites/"
  fi
}

have_chromium() { have chromium || have chromium-browser || have google-chrome; }

need_test_programs() {
  have_chromium || TEST_PACKAGES+=(chromium)
  if on_debian; then
    install_packages "${TEST_PACKAGES[@]}"
  elif [ "$(uname -s)" = Linux ]; then
    local program
    for program in WebKitWebDriver Xvfb xdotool openbox dbus-daemon gnome-keyring-daemon secret-tool zbarimg pdftoppm; do
      have "$program" || fail "The tests need $program. Install your system's equivalents of:" "  ${TEST_PACKAGES[*]}"
    done
    have_chromium || fail "The tests need Chromium. Install it, then try again."
  else
    say "The tests of the real window run only on Linux, and are left out here"
  fi
}

rust_is_recent() { have cargo && at_least "$(cargo --version 2>/dev/null | cut -d ' ' -f 2)" "$RUST_MINIMUM"; }

need_rust() {
  PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  rust_is_recent && return 0
  PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
  if ! have rustup; then
    on_debian || fail "Install Rust $RUST_MINIMUM or newer from https://rustup.rs, then try again."
    say "Installing rustup"
    curl --proto '=https' --tlsv1.2 -fsS https://sh.rustup.rs | sh -s -- -y --no-modify-path --default-toolchain none
  fi
  # Chosen for this run only, so that other projects keep their toolchain.
  export RUSTUP_TOOLCHAIN=$RUST_MINIMUM
  rustup toolchain list | grep -q "^$RUST_MINIMUM" || rustup toolchain install "$RUST_MINIMUM" --profile minimal
  rust_is_recent || fail "Install Rust $RUST_MINIMUM or newer from https://rustup.rs, then try again."
}

need_rust_checkers() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return 0
  have rustup || fail "Install rustfmt and Clippy for your Rust, then try again."
  rustup component add rustfmt clippy
}

need_node() {
  if ! { have node && have npm; } && on_debian; then install_packages nodejs npm; fi
  { have npm && at_least "$(node --version 2>/dev/null | tr -d v)" "$NODE_MINIMUM"; } ||
    fail "The checks need Node.js $NODE_MINIMUM or newer, with npm. Install it from https://nodejs.org, then try again."
}

# Sets PYTHON. Windows has no python3, and macOS no python.
need_python() {
  if on_debian; then install_packages python3-venv; fi
  local version
  for PYTHON in python3 python; do
    version=$("$PYTHON" -c 'import platform; print(platform.python_version())' 2>/dev/null) || continue
    at_least "$version" "$PYTHON_MINIMUM" && return 0
  done
  fail "The tests need Python $PYTHON_MINIMUM or newer. Install it from https://www.python.org, then try again."
}

# Needs Python.
need_python_clients() {
  local venv=tests/oracle/.venv programs=bin
  "$PYTHON" -m venv "$venv"
  if [ -d "$venv/Scripts" ]; then programs=Scripts; fi
  "$venv/$programs/python" -m pip install --quiet --disable-pip-version-check -r tests/oracle/requirements.txt
}

# Where Cargo builds, as an absolute path. Needs Rust and Node.
target_folder() {
  cargo metadata --no-deps --format-version 1 | node -p 'JSON.parse(fs.readFileSync(0)).target_directory'
}
