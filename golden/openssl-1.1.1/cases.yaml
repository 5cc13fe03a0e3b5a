version: 1
defaults:
  tree: ${OPENSSL_TREES:-../../corpus/trees}/1.1.1
  release: 1.1.1w
  expect: digests
  probes: probes.json
cases:
  - {name: linux-x86_64, arguments: [linux-x86_64]}
  - {name: solaris64-sparcv9-gcc, arguments: [solaris64-sparcv9-gcc]}
  - {name: solaris64-x86_64-cc, arguments: [solaris64-x86_64-cc]}
  - {name: solaris64-x86_64-gcc, arguments: [solaris64-x86_64-gcc]}
  - {name: tru64-alpha-cc, arguments: [tru64-alpha-cc]}
  - {name: tru64-alpha-gcc, arguments: [tru64-alpha-gcc]}
  - {name: uClinux-dist, arguments: [uClinux-dist]}
  - {name: uClinux-dist64, arguments: [uClinux-dist64]}
  - {name: unixware-2.0, arguments: [unixware-2.0]}
  - {name: unixware-2.1, arguments: [unixware-2.1]}
  - {name: unixware-7, arguments: [unixware-7]}
  - {name: unixware-7-gcc, arguments: [unixware-7-gcc]}
  - {name: vms-alpha, arguments: [vms-alpha], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vms-alpha-p32, arguments: [vms-alpha-p32], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vms-alpha-p64, arguments: [vms-alpha-p64], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vms-ia64, arguments: [vms-ia64], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vms-ia64-p32, arguments: [vms-ia64-p32], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vms-ia64-p64, arguments: [vms-ia64-p64], environment: {CONFIGURE_CHECKER_WARN: 1}}
  - {name: vos-gcc, arguments: [vos-gcc]}
  - {name: vxworks-mips, arguments: [vxworks-mips]}
  - {name: vxworks-ppc405, arguments: [vxworks-ppc405]}
  - {name: vxworks-ppc60x, arguments: [vxworks-ppc60x]}
  - {name: vxworks-ppc750, arguments: [vxworks-ppc750]}
  - {name: vxworks-ppc750-debug, arguments: [vxworks-ppc750-debug]}
  - {name: vxworks-ppc860, arguments: [vxworks-ppc860]}
  - {name: vxworks-ppcgen, arguments: [vxworks-ppcgen]}
  - {name: vxworks-simlinux, arguments: [vxworks-simlinux]}
