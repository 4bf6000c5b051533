# A tag such as v1.2.3 publishes a tarball with a prebuild for every platform below. Run by hand, it only packs.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # Each prebuild must load and solve on its own platform.
  BUILD_AND_TRY: >-
    npm ci --ignore-scripts &&
    npm run build:prebuilds &&
    npm run build:ts &&
    node dist/cli/main.js solve examples/job.json --backend native

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  linux:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        # Debian as in CI, which checks there that the prebuild loads on much older systems.
        image: [bookworm, alpine]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: >-
          docker run --rm --volume "$PWD:/src" --workdir /src node:20-${{ matrix.image }}
          sh -ec "if command -v apk; then apk add g++ make python3; fi; $BUILD_AND_TRY"
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.runner }}-${{ matrix.image }}
          path: prebuilds
          if-no-files-found: error

  macos-and-windows:
    strategy:
      matrix:
        runner: [macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: eval "$BUILD_AND_TRY"
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  publish:
    needs: [check, linux, macos-and-windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: node scripts/check-prebuilds.js
      - run: npm install --global npm@11
      - run: npm ci --ignore-scripts && npm run build:ts
      # Without scripts, because prepack would replace these prebuilds with this machine's.
      - run: npm pack --ignore-scripts
      - run: npx publint run cutstock-*.tgz --strict && npx attw cutstock-*.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: cutstock-*.tgz
      # npm's trusted publishing signs in with this workflow's identity, so no token is stored.
      - if: github.ref_type == 'tag'
        run: npm publish "./cutstock-${GITHUB_REF_NAME#v}.tgz"
