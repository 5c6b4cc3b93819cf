name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          # The scripts fetch their own pnpm, so there is none yet for this action's cache to ask.
          package-manager-cache: false
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
      # These take too long for a check before each pull request.
      - run: npm run test:install
      - run: npm run test:next
      - run: npm run test:matrix -- repeats
      - run: npm run test:sqlite -- brief
      - run: npm run test:mysql -- --tags-filter=repeat
