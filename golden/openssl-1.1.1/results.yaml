# Written by 'unigen diff --golden --update'.
version: 1
digests:
  'linux-x86_64': {Makefile: ca25fb585d5b972f, configdata.pm: 25fb274d5ef858e9}
