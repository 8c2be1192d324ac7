name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci && npm test
      - run: npm run test:long
      - if: runner.os == 'Windows'
        run: npm run test:windows
      - run: npm run package
      - name: The extension's suite, in desktop VS Code
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} node test/editors/run.js vscode

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm run package && npm pack && npm run build:playground
      - uses: actions/upload-artifact@v4
        with:
          name: duper-tools
          path: |
            *.vsix
            *.tgz
            playground/dist
