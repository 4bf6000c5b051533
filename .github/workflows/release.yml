# Pushing a tag such as v1.2.3 publishes a tarball with a prebuild for every platform below. Run by hand, even on a
# tag, it only packs.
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
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: >-
          docker run --rm --volume "$PWD:/src" --workdir /src node:20-${{ matrix.image }}
          sh -ec "if command -v apk; then apk add g++ make python3; fi; $BUILD_AND_TRY"
      - uses: actions/upload-artifact@v7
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
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: eval "$BUILD_AND_TRY"
        shell: bash
      - uses: actions/upload-artifact@v7
        with:
          name: prebuild-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  pack:
    needs: [check, linux, macos-and-windows]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: node scripts/check-prebuilds.js
      - run: npm ci --ignore-scripts && npm run build:ts
      # npm accepts provenance only where `repository` names the repository that the workflow runs in.
      # Scripts are off, because prepack would replace these prebuilds with this machine's.
      - name: Pack
        run: |
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm pack --ignore-scripts
      - run: npx publint run cutstock-*.tgz --strict && npx attw cutstock-*.tgz
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: cutstock-*.tgz
          if-no-files-found: error

  # npm's trusted publishing signs in with this job's identity, so no token is stored. It is a job of its own so that
  # no dependency's code runs with that identity.
  publish:
    if: github.event_name == 'push'
    needs: pack
    runs-on: ubuntu-24.04
    permissions:
      id-token: write
    steps:
      # Trusted publishing needs Node 22.14 and npm 11.5.1, or later. Node 24 comes with such an npm.
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      # This fails where the tag is not the package's version. A prerelease must not become `latest`.
      - name: Publish
        run: |
          version=${GITHUB_REF_NAME#v}
          if [[ $version == *-* ]]; then flags=(--tag next); else flags=(); fi
          npm publish "./cutstock-$version.tgz" "${flags[@]}"
