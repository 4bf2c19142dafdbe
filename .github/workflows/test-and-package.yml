# Tests that need third-party samples are skipped here, since VMOLAB_SHARED_DIR is not set.
name: Test and package

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test-and-package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    defaults:
      run:
        # Unlike PowerShell, it stops at the first command that fails.
        shell: bash
    env:
      VMOLAB_REQUIRE_ELECTRON: 1
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - name: Install what the tests call on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq parallel poppler-utils x11-utils xauth xvfb
      - name: Install Inno Setup, if the image lacks it
        if: runner.os == 'Windows'
        run: test -d '/c/Program Files (x86)/Inno Setup 6' || choco install innosetup --yes --no-progress
      - id: install
        run: npm ci
      - name: The first commands print an answer, and leave the checkout clean
        run: |
          npm install
          npm start -- run loses-ties-wins | grep 'OOM likelihood'
          git diff --exit-code
          test -z "$(git status --porcelain)"
      - name: Resolve the lock file for every system, on x64 and arm64
        if: runner.os == 'Linux'
        run: npm run check:platforms
      - name: Lint, formatting and types
        if: runner.os == 'Linux'
        run: |
          npm run lint
          npm run format:check
          npm run typecheck
      - name: Give Electron its sandbox, as Ubuntu requires
        if: runner.os == 'Linux'
        run: |
          node node_modules/electron/install.js
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
      - run: npm test
      # A failed check fails the job, but still leaves a package to try.
      - id: package
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: npm run package
      - if: ${{ !cancelled() && steps.package.outcome == 'success' }}
        uses: actions/upload-artifact@v6
        with:
          name: vmolab-${{ runner.os }}-${{ runner.arch }}
          path: dist/*
          if-no-files-found: error
      - name: Keep the screenshots of failed specs
        if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: test-results-${{ runner.os }}
          path: test-results
          if-no-files-found: ignore
