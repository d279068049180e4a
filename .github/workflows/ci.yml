name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12 # fixes the versions of the formatter and the linter
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        steps: [test, lint, warnings exports, package, address, thread, determinism]
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run ${{ matrix.steps }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: pictures (${{ matrix.steps }})
          if-no-files-found: ignore
          path: |
            **/*.actual.png
            **/*.diff.png
