# On Linux, every step of the work is in the Makefile.
# To deploy, set Settings > Pages > Source to "GitHub Actions".
name: Test, build and deploy

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04  # it has Chrome
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends libreoffice-calc-nogui
      - run: make lint test test-slow test-install bundle
      - uses: actions/upload-artifact@v4
        with:
          name: offline-bundle
          path: _build/bundle
      - uses: actions/upload-pages-artifact@v4
        with:
          path: _build/html

  # The package alone. The book and its browser tests run only on Linux.
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - run: python -m pip install --requirement requirements.txt --editable ".[dev]"
      - run: python -m pytest tests --ignore tests/site --numprocesses auto
        env:
          CI: ""  # these machines have no LibreOffice, so the tests that need it may skip

  deploy:
    if: github.event_name == 'push'
    needs: [test, package]
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
