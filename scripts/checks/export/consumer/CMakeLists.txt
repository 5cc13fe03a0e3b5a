# Takes the export in the way that -DBY names.
cmake_minimum_required(VERSION 3.16)
project(consumer C)

if(BY STREQUAL "FetchContent")
  include(FetchContent)
  FetchContent_Declare(openssl SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}/subprojects/openssl")
  FetchContent_MakeAvailable(openssl)
elseif(BY STREQUAL "module")
  find_package(OpenSSL REQUIRED)
elseif(BY STREQUAL "config")
  find_package(OpenSSL 1.1 CONFIG REQUIRED COMPONENTS SSL Crypto)
else()
  add_subdirectory(subprojects/openssl)
endif()

add_executable(handshake handshake.c)
target_link_libraries(handshake PRIVATE OpenSSL::SSL)
