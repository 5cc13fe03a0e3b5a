version: 1
defaults:
  tree: ../../corpus/wordstat
cases:
  - {name: linux-gcc, arguments: [linux-gcc], backend: ninja}
  - {name: darwin-cc, arguments: [darwin-cc, enable-trace, --prefix=/opt/wordstat]}
