#!/usr/bin/env bash
# Builds dist/ if a source has changed, and then does what the first argument says.
#
#   ./build.sh                  only build
#   ./build.sh run ARGS         run the command line
#   ./build.sh test             run the Go, Node and browser tests
#   ./build.sh hosts            run the tests in Bun, Deno, Firefox, Jest and Next.js, which it installs but for Firefox
#   ./build.sh lint             run the formatters' checks, the linters and the type checker
#   ./build.sh bench [FOLDER]   run the benchmark
#
# HERBRAND_PROFILE=1 keeps names and lines in the module, for node --cpu-prof and stack traces.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

need() {
  command -v "$1" >/dev/null || { echo "build.sh: $2 is needed, and $1 is not on the PATH" >&2; exit 1; }
}

# The optimiser knows the output of one release of Go. The go command fetches that if it is itself another.
toolchain=go1.26.8
select_toolchain() {
  need go "Go 1.26 or later"
  [[ $(go env GOVERSION) != "${toolchain%.*}".* ]] || return 0
  if GOTOOLCHAIN=$toolchain go version >/dev/null; then
    export GOTOOLCHAIN=$toolchain
  else
    echo "build.sh: $toolchain cannot be had. With $(go env GOVERSION) the module is right, but larger and slower." >&2
  fi
}

# Prints a checksum of the names and contents of the files under the given paths, tests apart.
fingerprint() {
  find "$@" -name testdata -prune -o -type f ! -name '*_test.go' -exec cksum {} + 2>/dev/null | LC_ALL=C sort | cksum || true
}

module_inputs() { echo "$(fingerprint build.sh go.mod go.sum engine wasm) ${HERBRAND_PROFILE:-}"; }
all_inputs() { echo "$(module_inputs) $(fingerprint js docs/examples docs/tutorial.md package.json package-lock.json tsconfig.json LICENSE NOTICES.md)"; }

# is_current STAMP INPUTS OUTPUT...
is_current() {
  [[ -f $1 && $(<"$1") == "$2" ]] || return 1
  for output in "${@:3}"; do [[ -e $output ]] || return 1; done
}

package_is_current() {
  is_current dist/.built "$(all_inputs)" dist/{herbrand.wasm,herbrand-worker.js,types} \
    dist/{index,clingo,index-inline,clingo-inline,packed-module}.{js,cjs} dist/{cli,clingo-cli,embed,herbrand.web,clingo.web}.js dist/tutorial.html
}

install_dependencies() {
  local inputs
  inputs=$(fingerprint package-lock.json)
  is_current node_modules/.installed "$inputs" && return
  # npm runs the prepublish script after an install in a checkout, as it makes for a git URL. It has then just done this.
  # A prepare script would do the same, but npm warns of that to everyone who installs the tarball.
  if [[ ${npm_lifecycle_event:-} != prepublish || ! -d node_modules/esbuild ]]; then
    echo "build.sh: installing the npm packages that the build and the tests use"
    npm ci --ignore-scripts --include=dev --no-audit --no-fund --no-dry-run --no-global --loglevel=error
  fi
  echo "$inputs" >node_modules/.installed
}

# One build at a time. The lock names its owner, so one that a killed build left behind is taken over.
take_lock() {
  local owner
  until ln -s "$$" dist/.lock 2>/dev/null; do
    [[ -w dist ]] || { echo "build.sh: cannot write to $root/dist"; exit 1; }
    if owner=$(readlink dist/.lock) && ! kill -0 "$owner" 2>/dev/null; then rm -f dist/.lock; else sleep 0.2; fi
  done
  trap 'rm -rf dist/.stage dist/.lock' EXIT
}

build_module() {
  local inputs
  inputs=$(module_inputs)
  is_current dist/.module "$inputs" dist/herbrand.wasm && return
  select_toolchain
  echo "build.sh: building dist/herbrand.wasm"
  rm -rf dist/.module dist/.wazero
  go run ./wasm/internal/slim dist/.stage/slim
  GOWORK=off GOOS=wasip1 GOARCH=wasm go build -modfile dist/.stage/slim/go.mod -buildmode=c-shared \
    -trimpath -buildvcs=false -ldflags=-w -o dist/.stage/linked.wasm ./wasm
  GOGC=300 go run ./wasm/internal/optimise ${HERBRAND_PROFILE:+-names} dist/.stage/{linked,herbrand}.wasm
  mv dist/.stage/herbrand.wasm dist/
  echo "$inputs" >dist/.module
}

build_package() {
  echo "build.sh: bundling the package"
  node js/build.mjs dist/.stage/package
  rm -rf dist/types
  mv dist/.stage/package/* dist/
  node js/playground/build.mjs
  node js/configurator/build.mjs
}

# Each file is moved into place whole and the stamp is written last, so an interrupted build is just done again.
build() (
  cd "$root"
  need node "Node 20 or later"
  package_is_current && return
  mkdir -p dist
  take_lock
  package_is_current && return
  local inputs
  inputs=$(all_inputs)
  rm -rf dist/.built dist/.stage
  mkdir dist/.stage
  install_dependencies
  build_module
  build_package
  echo "$inputs" >dist/.built
) >&2 </dev/null

run_tests() {
  go test ./...
  find tests -name '*.test.mjs' -not -path 'tests/hosts/*' | LC_ALL=C sort | xargs node --test --test-concurrency=2 --test-reporter=spec
}

# The hosts take most of a gigabyte, so they are no dependencies of the project itself.
test_hosts() {
  local inputs
  inputs=$(fingerprint tests/hosts/package-lock.json)
  if ! is_current tests/hosts/node_modules/.installed "$inputs"; then
    (cd tests/hosts && npm ci --no-audit --no-fund --loglevel=error)
    echo "$inputs" >tests/hosts/node_modules/.installed
  fi
  node --test --test-reporter=spec tests/hosts/*.test.mjs
}

lint() {
  local unformatted
  unformatted=$(find engine wasm tests -name node_modules -prune -o -name '*.go' -exec gofmt -l {} +)
  [[ -z $unformatted ]] || { echo "gofmt would change: $unformatted" >&2; exit 1; }
  go vet ./...
  GOOS=wasip1 GOARCH=wasm go vet ./engine/... ./wasm ./wasm/internal/boundary
  go tool staticcheck ./...
  node_modules/.bin/biome ci --error-on-warnings --colors=off
  node_modules/.bin/tsc
}

case ${1:-build} in
  build) build ;;
  run) build; exec node "$root/dist/cli.js" "${@:2}" ;;
  test) build; cd "$root"; install_dependencies; select_toolchain; run_tests ;;
  hosts) build; cd "$root"; install_dependencies; test_hosts ;;
  lint) build; cd "$root"; install_dependencies; select_toolchain; lint ;;
  bench) build; exec node "$root/tests/bench/run.mjs" "${@:2}" ;;
  *) sed -n '2,11s/^# \{0,1\}//p' "${BASH_SOURCE[0]}" >&2; exit 2 ;;
esac
