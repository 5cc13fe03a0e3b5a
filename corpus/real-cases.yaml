# The cases that `npm run check -- configure` checks against real Configure: each series, template and kind of option.
version: 1
cases:
  - name: 1.1.1-linux
    tree: &v111 ${OPENSSL_TREES:-trees}/1.1.1
    arguments: [linux-x86_64]
  - name: 1.1.1-mingw-static
    tree: *v111
    arguments: [mingw64, no-shared, --cross-compile-prefix=x86_64-w64-mingw32-]
  - name: 1.1.1-windows
    tree: *v111
    arguments: [VC-WIN32, no-asm, --debug]
    environment: {CONFIGURE_INSIST: 1}
  - name: 3.0-fips
    tree: &v30 ${OPENSSL_TREES:-trees}/3.0
    arguments: [linux-aarch64, enable-fips, --prefix=/opt/ssl, --libdir=lib]
  - name: 3.0-vms
    tree: *v30
    arguments: [vms-alpha, no-tests]
    environment: {CONFIGURE_CHECKER_WARN: 1}
  - name: 3.5-guessed-target
    tree: &v35 ${OPENSSL_TREES:-trees}/3.5
  - name: 3.5-options
    tree: *v35
    arguments: [linux-x86_64, -static, no-sock, no-deprecated, --api=3.0, -DNAME=1, -lm]
    environment: {CFLAGS: -O1 -g}
  - name: 3.5-windows
    tree: *v35
    arguments: [VC-WIN64A, no-asm]
    environment: {CONFIGURE_INSIST: 1}
  - name: 3.5-unknown-feature
    tree: *v35
    arguments: [linux-x86_64, no-such-feature]
  - name: 4.0-linux
    tree: &v40 ${OPENSSL_TREES:-trees}/4.0
    arguments: [linux-x86_64]
  - name: 4.0-macos
    tree: *v40
    arguments: [darwin64-arm64, no-tests, no-module]
