version: 1
defaults:
  tree: ${OPENSSL_TREES:-../../corpus/trees}/4.0
  release: 4.0.2
  expect: digests
  probes: probes.json
cases:
  # Some targets whole.
  - {name: linux-x86_64+tests, arguments: [linux-x86_64]}
  - {name: linux-x86+tests, arguments: [linux-x86]}
  - {name: linux-aarch64+tests, arguments: [linux-aarch64]}
  - {name: linux-armv4+tests, arguments: [linux-armv4]}
  - {name: linux-ppc64le+tests, arguments: [linux-ppc64le]}
  - {name: linux64-s390x+tests, arguments: [linux64-s390x]}
  - {name: linux64-riscv64+tests, arguments: [linux64-riscv64]}
  - {name: darwin64-arm64+tests, arguments: [darwin64-arm64]}
  - {name: mingw64+tests, arguments: [mingw64]}
  - {name: Cygwin-x86_64+tests, arguments: [Cygwin-x86_64]}
  - {name: VC-WIN64A+tests, arguments: [VC-WIN64A, no-asm], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32+tests, arguments: [VC-WIN32, no-asm], environment: {CONFIGURE_INSIST: 1}}
  - {name: vms-ia64+tests, arguments: [vms-ia64], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: aix64-gcc+tests, arguments: [aix64-gcc]}
  - {name: solaris64-sparcv9-cc+tests, arguments: [solaris64-sparcv9-cc]}
  - {name: hpux-ia64-cc+tests, arguments: [hpux-ia64-cc]}
  - {name: BSD-x86_64+tests, arguments: [BSD-x86_64]}
  - {name: android-arm64+tests, arguments: [android-arm64]}
  - {name: ios64-xcrun+tests, arguments: [ios64-xcrun]}
  - {name: DJGPP+tests, arguments: [DJGPP]}
  - {name: nonstop-nsx+tests, arguments: [nonstop-nsx]}
