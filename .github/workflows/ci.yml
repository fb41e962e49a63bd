# The checks of .ci/run that need no corpus.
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
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run lint
      - run: npm run format:check
      - run: npm run typecheck
      - run: npm run lint:imports
      - run: npm test
      - run: npm run test:package

  solver:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y cadical
      - run: npm ci --ignore-scripts
      - run: npx vitest run test/peers/solver.test.ts

  editor:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: micromamba create -y -p "$RUNNER_TEMP/code-server" -c conda-forge code-server=4.114
      - run: npm run test:editor
        env:
          COKERNEL_CODE_SERVER_BIN: ${{ runner.temp }}/code-server/bin
          COKERNEL_CHROMIUM: /usr/bin/google-chrome
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screenshots
          path: test/editor/screenshots
