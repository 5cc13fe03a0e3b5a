# Written by 'unigen diff --golden --update'.
version: 1
digests: {}
