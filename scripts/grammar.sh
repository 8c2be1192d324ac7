#!/usr/bin/env bash
# Regenerates the parser and the .wasm from grammar.js, and runs the corpus tests.
# With --check it changes nothing, and fails when a checked-in file is stale.
set -euo pipefail

version=0.27.1
cache="${XDG_CACHE_HOME:-$HOME/.cache}/duper-tools/tree-sitter"
grammar="$(cd "$(dirname "$0")/../tree-sitter-duper" && pwd)"

PATH="$cache/bin:$PATH"
if [[ "$(tree-sitter --version 2>/dev/null)" != "tree-sitter $version"* ]]; then
  cargo install tree-sitter-cli --locked --version "$version" --root "$cache"
fi

work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cp -R "$grammar/." "$work"
cd "$work"

# Neovim 0.10 and Helix load ABI 14.
tree-sitter generate --abi 14
tree-sitter test

if command -v clang-16 >/dev/null; then
  clang-16 --target=wasm32-unknown-emscripten -isystem /usr/include/wasm32-wasi -D__wasi__ \
    -O2 -fPIC -fvisibility=hidden -I src -c src/parser.c src/scanner.c
  wasm-ld-16 --experimental-pic -shared --no-entry --allow-undefined --strip-all --export=tree_sitter_duper \
    parser.o scanner.o -o tree-sitter-duper.wasm
else
  echo "No clang-16: building with tree-sitter's own compiler. CI compares against clang-16's output." >&2
  tree-sitter build --wasm --output tree-sitter-duper.wasm
fi

if [[ "${1:-}" == --check ]]; then
  diff -rq src "$grammar/src" && cmp tree-sitter-duper.wasm "$grammar/tree-sitter-duper.wasm" || {
    echo "The generated parser or the .wasm is stale: run npm run build:grammar." >&2
    exit 1
  }
else
  chmod -x tree-sitter-duper.wasm
  cp -R src tree-sitter-duper.wasm "$grammar"
fi
