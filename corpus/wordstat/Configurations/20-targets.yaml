linux-gcc:
  inherit_from: [gcc-like]
  cc: gcc
  cxx: g++
  bin_ex_libs: -ldl
  shared_target: linux-shared
  dso_extension: .so

linux-clang:
  inherit_from: [linux-gcc]
  cc: clang
  cxx: clang++
  cflags: { append: -Wshadow }

bsd-cc:
  inherit_from: [gcc-like]
  shared_target: bsd-shared
  dso_extension: .so

darwin-cc:
  inherit_from: [gcc-like]
  shared_target: darwin-shared
  dso_extension: .dylib
  bin_cxxflags: { default: -Wall -std=c++14, debug: -g, release: -O2 }
