name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      # The runner's user owns the checkout, and the container runs as root.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
