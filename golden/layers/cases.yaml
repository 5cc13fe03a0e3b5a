version: 1
defaults:
  tree: ../../corpus/layers
cases:
  - {name: joined, arguments: [joined]}
  - {name: joined-static-debug, arguments: [joined, no-shared, no-threads, no-extras, --debug]}
  - {name: amended, arguments: [amended, enable-trace, -DEXTRA=1], environment: {LDLIBS: -lm}}
  - {name: replaced, arguments: [replaced]}
  - {name: template, arguments: [base]}
