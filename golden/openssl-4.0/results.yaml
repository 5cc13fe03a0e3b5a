# Written by 'unigen diff --golden --update'.
version: 1
digests:
  'BSD-x86_64+tests': {Makefile: b9c5c3b9599e160e, configdata.pm: 188a9db651e60eb4, include/openssl/configuration.h: 3fd2ba5e37ac87ee}
  'Cygwin-x86_64+tests': {Makefile: c2eba93f43fd200b, configdata.pm: 7ed0497f00ee874e, include/openssl/configuration.h: 26be7684063bc9ed}
  'DJGPP+tests': {Makefile: 790cfcf4607e5024, configdata.pm: 2d18c32bfacbc77d, include/openssl/configuration.h: 94b1a93fbd88521d}
  'VC-WIN32+tests': {makefile: 2a57bb14af449cf9, configdata.pm: 546d2c9a46c01966, include/openssl/configuration.h: e1219202bc667cfd}
  'VC-WIN64A+tests': {makefile: 84b6dd5e70191984, configdata.pm: 2b84c93d1393f70a, include/openssl/configuration.h: 64e1203b2abc5c19}
  'aix64-gcc+tests': {Makefile: 227aa493d10f5abc, configdata.pm: 6fde286c36a6955f, include/openssl/configuration.h: 6f0ca3db0612e775}
  'android-arm64+tests': refused
  'darwin64-arm64+tests': {Makefile: 34dda181bd166a77, configdata.pm: 81696e606ba3e9f3, include/openssl/configuration.h: 8221fb7e94c50a44}
  'hpux-ia64-cc+tests': {Makefile: 4ae57e90776af595, configdata.pm: b5103e1941dbac2e, include/openssl/configuration.h: edd1686f5588f64d}
  'ios64-xcrun+tests': {Makefile: da2d737e8fea99c3, configdata.pm: a5cd426b45bdca6e, include/openssl/configuration.h: 4dd02b08976d69a9}
  'linux-aarch64+tests': {Makefile: f9d234670cc390d0, configdata.pm: 78d6b9e26769c501, include/openssl/configuration.h: 40a626a25f26e265}
  'linux-armv4+tests': {Makefile: e83952e538bb5301, configdata.pm: 8a40e1cc0892db46, include/openssl/configuration.h: ae0e30be35b19784}
  'linux-ppc64le+tests': {Makefile: 0b0381a717612a78, configdata.pm: 8f576d7b5e0e3f3c, include/openssl/configuration.h: 40a626a25f26e265}
  'linux-x86+tests': {Makefile: 2ea6dfbe2a4c85fc, configdata.pm: 6be488d0521de526, include/openssl/configuration.h: d4b4a90401441bf9}
  'linux-x86_64+tests': {Makefile: 852748ea0ebb18f8, configdata.pm: bc248fb0c110bd72, include/openssl/configuration.h: 3fd2ba5e37ac87ee}
  'linux64-riscv64+tests': {Makefile: 65ce154905527c1b, configdata.pm: b99b1f4afc03acea, include/openssl/configuration.h: 40a626a25f26e265}
  'linux64-s390x+tests': {Makefile: b0157bd0dcaee4dc, configdata.pm: 25905fca3eed69c3, include/openssl/configuration.h: 40a626a25f26e265}
  'mingw64+tests': {Makefile: 73cb4ef313a93f69, configdata.pm: 03ab077c1fb52ba3, include/openssl/configuration.h: 1d7945f570d0194e}
  'nonstop-nsx+tests': {Makefile: 7129db2f30f87909, configdata.pm: 9a038efb31cc0f50, include/openssl/configuration.h: 79c312c93e94fb01}
  'solaris64-sparcv9-cc+tests': {Makefile: c9281e2515c3f84b, configdata.pm: 9afbfd4b8f38ab17, include/openssl/configuration.h: ae0e30be35b19784}
  'vms-ia64+tests': {descrip.mms: 73e06778ba188f3e, configdata.pm: 3ca3bf722f1c5c49, include/openssl/configuration.h: c5a75fe3c41c78dc}
