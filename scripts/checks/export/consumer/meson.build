project('consumer', 'c')

# The first brings in the subproject, which then provides the other two.
openssl = dependency('openssl')
executable('handshake', 'handshake.c', dependencies: [openssl, dependency('libssl'), dependency('libcrypto')])
