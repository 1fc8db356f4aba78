name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  debian-12:
    name: Debian 12, Node 20, CBC
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      image: node:20-bookworm
      # An init process reaps the solvers that tests kill; seccomp would forbid `setarch -R`.
      options: --init --security-opt seccomp=unconfined
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  debian-13:
    name: Debian 13, Node 24, CBC and HiGHS
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      image: node:24-trixie
      options: --init --security-opt seccomp=unconfined
    env:
      DAGLINE_REQUIRE: search,search-wasm,highs,cbc,wasm
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update -qq && apt-get install -qq -y --no-install-recommends libhighs-dev
      # clang-format and clang-tidy judge differently in each release; Debian 12's are the standard.
      - run: bash .ci/run setup addon sanitizers tests
