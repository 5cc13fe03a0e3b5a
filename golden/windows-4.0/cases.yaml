# The digests are of what Strawberry Perl's Configure writes: 'npm run check -- hosts --all --update' renews them.
version: 1
defaults:
  tree: ${OPENSSL_TREES:-../../corpus/trees}/4.0
  release: 4.0.2
  expect: digests
  host-os: windows
  probes: without-nasm.json
cases:
  - {name: x64, arguments: [VC-WIN64A], probes: with-nasm.json}
  - {name: x64-accent, arguments: [VC-WIN64A, no-tests], probes: with-nasm.json}
  - {name: x64-static-in-tree, arguments: [VC-WIN64A, no-asm, no-shared], build: .}
  - {name: x86-debug-in-tree, arguments: [VC-WIN32, --debug], build: ., probes: with-nasm.json}
  - name: x86-nested
    arguments: [VC-WIN32, no-asm, no-tests, -DLEVEL=2, /W4, enable-zlib, '--with-zlib-include=C:\zlib\include']
    build: _build
  - name: arm64-prefix
    arguments: [VC-WIN64-ARM, '--prefix=C:\Program Files\OpenSSL', '--openssldir=C:\ProgramData\SSL', no-tests]
