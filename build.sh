#!/usr/bin/env bash
# Builds, serves or tests the project, and first installs what is missing.
#
# There are two wasm modules. The *full* one has everything, and the *lean* one leaves out the file
# readers, simplex and the search. A *quick* module is a full one that is built for a short wait.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
  cat <<'END'
usage: ./build.sh [serve | dev | check | test | wasm]
  (nothing)  build the module (www/pkg), the site (dist) and the command (target/release/ladder)
  serve      serve the page on this machine as soon as it can run; PORT chooses the port
  dev        serve the page from its sources, with hot reload; run it again after a change to Rust
  check      run the linters, the type check and the quick tests, which need no browser
  test       build, then run the linters, the type check and every test
  wasm       build the module alone
END
}

readonly WASM=wasm32-unknown-unknown
# Where modules are made, before they replace those in www/.
readonly STAGE=target/modules
# The site that `serve` shows, as seen from www/.
readonly SERVED=../target/served
# Flags that turn off loop unrolling. With less inlining too, they make a module about a fifth
# smaller, for a few per cent of its speed.
readonly NO_UNROLLING=(-Cllvm-args=-unroll-threshold=0 -Cllvm-args=-unroll-partial-threshold=0
  -Cllvm-args=-unroll-runtime=false)
# Debian's packages that can build for wasm from source, where rustup cannot add the target.
readonly DEBIAN_RUST=(rustc-web cargo-web rust-web-src)

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'build.sh: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# The checksum of the files under some paths.
checksum() { find "$@" -type f -exec cksum {} + | sort | cksum; }

# Whether the file STAMP holds this text: is_stamped STAMP TEXT
is_stamped() { [[ -f $1 && $(<"$1") == "$2" ]]; }

# Jobs in the background ignore Ctrl+C, so the script passes it on to them.
trap 'trap - INT; kill 0' INT

# Runs two functions side by side, and fails if either does. Much of a build uses one core only.
in_parallel() {
  "$1" &
  local first=$! status=0
  "$2" &
  wait $! || status=$?
  wait $first || status=$?
  return $status
}

apt_install() {
  has apt-get || return 1
  local apt=(apt-get)
  if ((EUID != 0)); then
    has sudo || return 1
    apt=(sudo apt-get)
  fi
  say "Installing with apt-get: $*"
  "${apt[@]}" update -qq && DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y -qq --no-install-recommends --no-remove "$@"
}

# Each need_* function makes sure that a tool is there: it installs it, or fails with advice.
need_rust() {
  has cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  has cargo || fail "Rust 1.89 or later is needed. Install it from https://rustup.rs, then run this again."
  has cc || apt_install gcc libc6-dev || fail "Rust needs a C linker. Install gcc, or on macOS run: xcode-select --install"
}

need_node() {
  has node && has npm && node -e 'const [a, b] = process.versions.node.split(".").map(Number);
    process.exit(a > 22 || (a === 22 && b >= 12) || (a === 20 && b >= 19) ? 0 : 1)' ||
    fail "Node.js 20.19, 22.12 or later is needed, with npm. Install it from https://nodejs.org, then run this again."
}

# Installs a folder's npm packages, unless they match its lock file already: need_packages FOLDER
need_packages() {
  need_node
  local stamp=$1/node_modules/.installed sum
  sum=$(checksum "$1/package.json" "$1/package-lock.json")
  is_stamped "$stamp" "$sum" && return
  say "Installing the npm packages of $1/"
  npm ci --prefix "$1" --no-audit --no-fund --loglevel=error
  echo "$sum" >"$stamp"
}

need_linters() {
  cargo fmt --version &>/dev/null && cargo clippy --version &>/dev/null && return
  say "Installing rustfmt and clippy"
  rustup component add rustfmt clippy || fail "rustfmt and clippy are needed. Install them the way you installed Rust."
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] && return
  local browser
  for browser in chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    CHROMIUM=$(command -v "$browser") && export CHROMIUM && return
  done
  apt_install chromium fonts-dejavu-core && CHROMIUM=$(command -v chromium) && export CHROMIUM ||
    fail "The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path."
}

# One short test also runs in Firefox and WebKit. SKIP_BROWSERS=firefox,webkit leaves them out.
is_skipped() { [[ ,${SKIP_BROWSERS:-}, == *,$1,* ]]; }

need_firefox() {
  is_skipped firefox || [[ -n ${FIREFOX:-} ]] && return
  local browser
  for browser in firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox; do
    FIREFOX=$(command -v "$browser") && export FIREFOX && return
  done
  apt_install firefox-esr ||
    fail "One browser test needs Firefox. Install it, or set FIREFOX to its path. To test without it, set SKIP_BROWSERS=firefox."
}

need_webkit() {
  is_skipped webkit && return
  has WebKitWebDriver && has xvfb-run && has xauth && return
  apt_install webkit2gtk-driver xvfb xauth ||
    fail "One browser test needs WebKitGTK's WebKitWebDriver, and xvfb-run with xauth for its screen (in Debian: webkit2gtk-driver, xvfb, xauth). To test without them, set SKIP_BROWSERS=webkit."
}

has_wasm_target() { [[ -d $(rustc --print target-libdir --target $WASM) ]]; }
has_debian_rust() { has dpkg-query && [[ $(dpkg-query -Wf '${db:Status-Status} ' "${DEBIAN_RUST[@]}" 2>/dev/null) == "installed installed installed " ]]; }

need_wasm_compiler() {
  has_wasm_target || has_debian_rust && return
  say "Installing Rust's $WASM target"
  has rustup && rustup target add $WASM && return
  say "That target cannot be had here, so Debian's Rust will build it from source"
  apt_install "${DEBIAN_RUST[@]}" ||
    fail "Cannot compile to WebAssembly. Install Rust from https://rustup.rs, then run: rustup target add $WASM"
}

# Compiles the library to wasm: compile_wasm PROFILE FEATURES [RUSTC_FLAG...]
# It has a target folder of its own, so that two compilers never rebuild each other's work.
compile_wasm() {
  local build=(--locked --lib --crate-type cdylib --profile "$1" --target "$WASM"
    --target-dir target/wasm-build --no-default-features --features "$2" -- "${@:3}")
  if has_wasm_target; then
    cargo rustc "${build[@]}"
  else
    RUSTC=$(dpkg -L rustc-web | grep 'bin/rustc$') RUSTC_BOOTSTRAP=1 \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$(rustc --print target-libdir)/../bin/rust-lld" \
      "$(dpkg -L cargo-web | grep -m1 'bin/cargo$')" rustc -Zbuild-std=std,panic_abort "${build[@]}"
  fi
}

build_bindgen() { cargo build --locked -p ladder-bindgen --example bindgen; }

# Writes the JavaScript and the types of the module that was last compiled: bind PROFILE FOLDER
bind() {
  rm -rf "$2"
  cargo run -q --locked -p ladder-bindgen --example bindgen -- \
    "target/wasm-build/$WASM/$1/ladder_knapsack.wasm" "$2"
}

# Shrinks the module in a folder: shrink FOLDER LEVEL
shrink() {
  local module=$1/ladder_knapsack_bg.wasm
  www/node_modules/.bin/wasm-opt "$2" --reorder-functions --strip-debug --strip-producers \
    "$module" -o "$module"
}

compile_lean() { compile_wasm wasm wasm "${NO_UNROLLING[@]}" -Cllvm-args=-inline-threshold=120; }
compile_full() { compile_wasm wasm wasm,files "${NO_UNROLLING[@]}" -Cllvm-args=-inline-threshold=45; }
compile_quick() { compile_wasm wasm-quick wasm,files; }
shrink_lean() { shrink $STAGE/lean -Os; }

make_optimised_modules() {
  say "Building the two optimised modules"
  in_parallel build_bindgen compile_lean
  bind wasm $STAGE/lean
  in_parallel shrink_lean compile_full
  bind wasm $STAGE/full
  # On a module of this size, -Os takes minutes.
  shrink $STAGE/full -O1
}

# One module stands in for both. It is larger and slower, but builds several times sooner.
make_quick_modules() {
  say "Building a quick module"
  in_parallel build_bindgen compile_quick
  bind wasm-quick $STAGE/full
  rm -rf $STAGE/lean
  cp -R $STAGE/full $STAGE/lean
}

sources_checksum() { checksum src Cargo.toml Cargo.lock build.sh www/bindgen; }
# Whether modules of this kind were built from the present sources: has_modules optimised | quick
has_modules() { [[ -d www/pkg-lean ]] && is_stamped www/pkg/.built "$1 $(sources_checksum)"; }

# Builds the modules unless they are up to date: build_wasm optimised | quick
# www/pkg is the npm package. www/pkg-lean has neither the file readers nor simplex. The page loads
# it first, and it is the package's entry `core`.
build_wasm() {
  need_rust
  need_packages www
  if ! has_modules optimised && ! has_modules "$1"; then
    local sum
    sum=$(sources_checksum)
    need_wasm_compiler
    "make_$1_modules"
    rm -rf www/pkg www/pkg-lean
    mv $STAGE/full www/pkg
    mv $STAGE/lean www/pkg-lean
    echo "$1 $sum" >www/pkg/.built
  fi
  cp -R www/package/. LICENSE www/pkg/
  mkdir -p www/pkg/core
  cp -R www/pkg-lean/. www/package/index.d.ts www/package/node.js www/pkg/core/
  node www/build/notices.js >www/pkg/NOTICES.txt
}

build_site() {
  build_wasm optimised
  say "Building dist"
  npm run --prefix www --silent build
  node www/build/notices.js page >dist/NOTICES.txt
}

build_command() {
  say "Building the command"
  cargo build --locked --release --bin ladder
}

build_all() {
  # Installing comes first, so that the two builds never install side by side.
  need_rust
  need_packages www
  need_wasm_compiler
  in_parallel build_site build_command
}

# Writes the site that `serve` shows. Earlier files stay, since an open tab may still ask for them.
build_served_site() {
  (cd www && node_modules/.bin/vite build --outDir "$SERVED" --no-emptyOutDir --logLevel warn)
}

optimise_served_site() {
  build_wasm optimised
  build_served_site
  say "The optimised page is ready. Reload it for full speed"
}

# Shows the page as soon as a quick module is built, and builds the optimised ones meanwhile.
serve() {
  build_wasm quick
  (cd www && rm -rf "$SERVED")
  build_served_site
  say "Serving the page at http://127.0.0.1:${PORT:-4173}/ (Ctrl+C stops it)"
  if ! has_modules optimised; then
    # The build gets a process group of its own, so that all of it ends with this script.
    set -m
    optimise_served_site </dev/null &
    optimising=$!
    set +m
    trap 'kill -- -$optimising 2>/dev/null || true' EXIT
  fi
  cd www
  node_modules/.bin/vite preview --outDir "$SERVED" --host 127.0.0.1 --port "${PORT:-4173}" --strictPort
}

develop() {
  build_wasm quick
  say "Serving the page with hot reload (Ctrl+C stops it)"
  cd www
  exec node_modules/.bin/vite --host 127.0.0.1 --port "${PORT:-4173}"
}

# The checks that `check` and `test` share.
run_checks() {
  build_wasm quick
  need_linters
  need_packages tests
  say "Linters and types"
  cargo fmt --all --check
  cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
  cargo clippy --locked --no-default-features --features wasm -- -D warnings
  npm run --prefix www --silent lint
  npm run --prefix www --silent check
  say "The page's logic"
  npm run --prefix tests --silent logic
  say "Wasm tests"
  node --test tests/wasm/*.test.mjs
}

check() {
  run_checks
  say "Quick Rust tests"
  # The readers, plans and rosters, without the slow property tests of the solvers.
  cargo test --locked --lib --test paper --test problem --test tables --test readings --test models \
    --test demand --test plan --test bookings --test roster
}

run_tests() {
  build_all
  need_chromium
  need_firefox
  need_webkit
  run_checks
  say "Rust tests"
  cargo test --locked
  say "Package tests"
  npm run --prefix tests --silent packages
  say "Browser tests"
  npm run --prefix tests --silent browser
}

case "$#:${1:-}" in
  0:) build_all ;;
  1:serve) serve ;;
  1:dev) develop ;;
  1:check) check ;;
  1:test) run_tests ;;
  1:wasm) build_wasm optimised ;;
  1:-h | 1:--help) usage ;;
  *) usage >&2; exit 2 ;;
esac
