# Written by 'unigen diff --golden --update'.
version: 1
digests:
  'linux-x86_64': {Makefile: ca25fb585d5b972f, configdata.pm: 25fb274d5ef858e9}
  'solaris64-sparcv9-gcc': {Makefile: b5b86751f54e86fb, configdata.pm: 638b296174b6c834}
  'solaris64-x86_64-cc': {Makefile: 38c3ec40b54a2a4e, configdata.pm: f5177da79a4145b7}
  'solaris64-x86_64-gcc': {Makefile: 2179cf43e3ef1039, configdata.pm: b46771630741b417}
  'tru64-alpha-cc': {Makefile: 3777b1bafc708a68, configdata.pm: 1f2115037859c76d}
  'tru64-alpha-gcc': {Makefile: 4151c69e546df30b, configdata.pm: 9f7eb29cd157463b}
  'uClinux-dist': {Makefile: a1783ff60ac95b84, configdata.pm: 7e55da4eb7793ff0}
  'uClinux-dist64': {Makefile: 23ac94eadae37a2d, configdata.pm: e847a5ae4534db64}
  'unixware-2.0': {Makefile: e4904e79bd7933ce, configdata.pm: 4696d4f4b0dcfd76}
  'unixware-2.1': {Makefile: 1579ce5f1cf937b0, configdata.pm: 098d62ac841caa21}
  'unixware-7': {Makefile: 742a2f1461e3a72d, configdata.pm: 35605fd098161504}
  'unixware-7-gcc': {Makefile: f2edc0f95ed39d2e, configdata.pm: 4f957f04a5b6caed}
  'vms-alpha': {descrip.mms: 8b3791d818c4c660, configdata.pm: 818de3cb93ee68a6}
  'vms-alpha-p32': {descrip.mms: abb554ad8c6e6a12, configdata.pm: 328f26fbdff194a2}
  'vms-alpha-p64': {descrip.mms: a11c4842affac80e, configdata.pm: d44020697138b5e3}
  'vms-ia64': {descrip.mms: 252f18f09492656a, configdata.pm: 61d8ac0cd32c0720}
  'vms-ia64-p32': {descrip.mms: d76445d8bfe8660e, configdata.pm: 9ffee51e469275b3}
  'vms-ia64-p64': {descrip.mms: 4ecf5b54d4d0ccc5, configdata.pm: 9d2730cca384ba75}
  'vos-gcc': {Makefile: 0564e743afc016fa, configdata.pm: d3590603771754dc}
  'vxworks-mips': {Makefile: be6f50b47e7c4656, configdata.pm: ce4124a77eee7c7f}
  'vxworks-ppc405': {Makefile: 03edcbe76b8a498d, configdata.pm: f38bbe152432a7ff}
  'vxworks-ppc60x': {Makefile: 0234308fa044ed1d, configdata.pm: 061ee1bd08ab8d5b}
  'vxworks-ppc750': {Makefile: 5e469c3042abd2e3, configdata.pm: a4cd3de0b296a1c7}
  'vxworks-ppc750-debug': {Makefile: f22ed6f0e84ddb78, configdata.pm: f2ef45b2913788e4}
  'vxworks-ppc860': {Makefile: 939524f04bd1d57e, configdata.pm: d74f65cc1cec09c3}
  'vxworks-ppcgen': {Makefile: 4dd133226ab9364a, configdata.pm: 7ac9325c31c573ad}
  'vxworks-simlinux': {Makefile: f6a60c223a0bf499, configdata.pm: 423653357c9dbe68}
