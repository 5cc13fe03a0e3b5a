version: 1
defaults:
  tree: ${OPENSSL_TREES:-../../corpus/trees}/1.1.1
  release: 1.1.1w
  expect: digests
  probes: probes.json
cases:
  - {name: linux-x86_64, arguments: [linux-x86_64]}
