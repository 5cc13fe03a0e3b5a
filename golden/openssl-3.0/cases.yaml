version: 1
defaults:
  tree: ${OPENSSL_TREES:-../../corpus/trees}/3.0
  release: 3.0.20
  expect: digests
  probes: probes.json
cases:
  # Each target, without the tests, which take the real Configure most of its time.
  - {name: BC-32, arguments: [BC-32, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: BS2000-OSD, arguments: [BS2000-OSD, no-tests]}
  - {name: BSD-aarch64, arguments: [BSD-aarch64, no-tests]}
  - {name: BSD-generic32, arguments: [BSD-generic32, no-tests]}
  - {name: BSD-generic64, arguments: [BSD-generic64, no-tests]}
  - {name: BSD-ia64, arguments: [BSD-ia64, no-tests]}
  - {name: BSD-riscv64, arguments: [BSD-riscv64, no-tests]}
  - {name: BSD-sparc64, arguments: [BSD-sparc64, no-tests]}
  - {name: BSD-sparcv8, arguments: [BSD-sparcv8, no-tests]}
  - {name: BSD-x86, arguments: [BSD-x86, no-tests]}
  - {name: BSD-x86-elf, arguments: [BSD-x86-elf, no-tests]}
  - {name: BSD-x86_64, arguments: [BSD-x86_64, no-tests]}
  - {name: Cygwin, arguments: [Cygwin, no-tests]}
  - {name: Cygwin-i386, arguments: [Cygwin-i386, no-tests]}
  - {name: Cygwin-i486, arguments: [Cygwin-i486, no-tests]}
  - {name: Cygwin-i586, arguments: [Cygwin-i586, no-tests]}
  - {name: Cygwin-i686, arguments: [Cygwin-i686, no-tests]}
  - {name: Cygwin-x86, arguments: [Cygwin-x86, no-tests]}
  - {name: Cygwin-x86_64, arguments: [Cygwin-x86_64, no-tests]}
  - {name: DJGPP, arguments: [DJGPP, no-tests]}
  - {name: MPE-iX-gcc, arguments: [MPE/iX-gcc, no-tests]}
  - {name: OS390-Unix, arguments: [OS390-Unix, no-tests]}
  - {name: UEFI, arguments: [UEFI, no-tests]}
  - {name: UEFI-x86, arguments: [UEFI-x86, no-tests]}
  - {name: UEFI-x86_64, arguments: [UEFI-x86_64, no-tests]}
  - {name: UWIN, arguments: [UWIN, no-tests]}
  - {name: VC-CE, arguments: [VC-CE, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32, arguments: [VC-WIN32, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32-ARM, arguments: [VC-WIN32-ARM, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32-ARM-UWP, arguments: [VC-WIN32-ARM-UWP, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32-ONECORE, arguments: [VC-WIN32-ONECORE, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN32-UWP, arguments: [VC-WIN32-UWP, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN64-ARM, arguments: [VC-WIN64-ARM, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN64-ARM-UWP, arguments: [VC-WIN64-ARM-UWP, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN64A, arguments: [VC-WIN64A, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
  - {name: VC-WIN64A-ONECORE, arguments: [VC-WIN64A-ONECORE, no-asm, no-tests], environment: {CONFIGURE_INSIST: 1}}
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
