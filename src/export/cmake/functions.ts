// The CMake code that is the same in every export. In it, `pkg` and `PKG` stand for the package's name, since CMake's
// functions and options are global.

import { BANNER, type Package } from '../package';

const CHOOSING = `
# Sets RESULT from the consumer's option, or else to the default.
function(pkg_choose result option default)
  if(NOT "\${PKG_\${option}}" STREQUAL "")
    set(default "\${PKG_\${option}}")
  endif()
  set(\${result} "\${default}" PARENT_SCOPE)
endfunction()

# Takes pairs of a name and a description. The first platform whose check compiles is chosen.
function(pkg_choose_platform result)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(exported "")
  while(ARGN)
    list(POP_FRONT ARGN name description)
    string(APPEND exported "\\n  \${name}: \${description}")
    if(PKG_PLATFORM AND NOT "\${PKG_PLATFORM}" STREQUAL "\${name}")
      continue()
    endif()
    try_compile(pkg_fits "\${CMAKE_CURRENT_BINARY_DIR}"
      "\${CMAKE_CURRENT_SOURCE_DIR}/generated/\${name}/platform-check.c" OUTPUT_VARIABLE said)
    if(NOT pkg_fits AND NOT said MATCHES "another platform")
      message(FATAL_ERROR "\${PROJECT_NAME}: the compiler does not work:\\n\${said}")
    endif()
    if(PKG_PLATFORM AND NOT pkg_fits)
      message(WARNING "\${PROJECT_NAME}: \${name} is for \${description}, and this compiler is not.")
    endif()
    if(PKG_PLATFORM OR pkg_fits)
      message(STATUS "\${PROJECT_NAME}: building for \${name}")
      set(\${result} "\${name}" PARENT_SCOPE)
      return()
    endif()
  endwhile()
  set(wanted "what \${CMAKE_C_COMPILER} compiles for")
  if(PKG_PLATFORM)
    set(wanted "PKG_PLATFORM=\${PKG_PLATFORM}")
  endif()
  message(FATAL_ERROR "\${PROJECT_NAME}: no exported platform is \${wanted}. These were exported:\${exported}\\n"
    "Export again with this one among --platforms, or choose one with -DPKG_PLATFORM=NAME.")
endfunction()
`;

const FOLDERS = `
# Sets folder_NAME, to install in, and define_NAME, which tells the code the whole path.
function(pkg_choose_folder name default)
  pkg_choose(folder \${name} "\${default}")
  set(folder_\${name} "\${folder}" PARENT_SCOPE)
  if(NOT IS_ABSOLUTE "\${folder}" AND NOT folder MATCHES "^[A-Za-z]:")
    set(folder "\${CMAKE_INSTALL_PREFIX}/\${folder}")
  endif()
  string(REPLACE "\\\\" "/" folder "\${folder}")
  set(define_\${name} "\${name}=\\"\${folder}\\"" PARENT_SCOPE)
endfunction()
`;

const ASSEMBLER = `
# The C compiler assembles, so it gets the C flags: they may choose the processor or the ABI.
macro(pkg_need_assembler wanted check)
  if(NOT CMAKE_ASM_COMPILER_TARGET)
    set(CMAKE_ASM_COMPILER_TARGET "\${CMAKE_C_COMPILER_TARGET}")
  endif()
  enable_language(ASM)
  set(CMAKE_ASM_FLAGS "\${CMAKE_C_FLAGS} \${CMAKE_ASM_FLAGS}")
  pkg_check_assembler("\${wanted}" "\${check}")
endmacro()

function(pkg_check_assembler wanted check)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES \${CMAKE_TRY_COMPILE_PLATFORM_VARIABLES} CMAKE_ASM_COMPILER_TARGET)
  try_compile(pkg_assembles "\${CMAKE_CURRENT_BINARY_DIR}" "\${CMAKE_CURRENT_SOURCE_DIR}/\${check}" OUTPUT_VARIABLE said)
  if(NOT pkg_assembles)
    string(REGEX MATCH "[^\\n]*[Ee]rror: [^\\n]*" said "\${said}")
    message(FATAL_ERROR "\${PROJECT_NAME}: the code was exported for \${wanted}, and this assembler will not do:\\n  \${said}\\n"
      "Use a newer one, or export again with --assembler for yours, or with no-asm.")
  endif()
endfunction()
`;

const NASM = `
macro(pkg_need_nasm wanted check)
  enable_language(ASM_NASM)
  execute_process(
    COMMAND "\${CMAKE_ASM_NASM_COMPILER}" -o "\${CMAKE_CURRENT_BINARY_DIR}/assembler-check" "\${CMAKE_CURRENT_SOURCE_DIR}/\${check}"
    RESULT_VARIABLE failed ERROR_VARIABLE said)
  if(failed)
    message(FATAL_ERROR "\${PROJECT_NAME}: the code was exported for \${wanted}, and this NASM will not do:\\n  \${said}\\n"
      "Use a newer one, or export again with --assembler for yours, or with no-asm.")
  endif()
endmacro()
`;

const MODULES = `
function(pkg_publish_module target name)
  add_library(\${PROJECT_NAME}::\${name} ALIAS \${target})
  if(PKG_INSTALL AND ARGC GREATER 2)
    install(TARGETS \${target} DESTINATION "\${ARGV2}")
  endif()
endfunction()
`;

const PROGRAMS = `
function(pkg_publish_program target name)
  add_executable(\${PROJECT_NAME}::\${name} ALIAS \${target})
  if(PKG_INSTALL AND ARGC GREATER 2)
    install(TARGETS \${target} DESTINATION "\${ARGV2}")
  endif()
endfunction()
`;

const LIBRARIES = `
function(pkg_publish_library target name package)
  add_library(\${PROJECT_NAME}::\${name} ALIAS \${target})
  set_target_properties(\${target} PROPERTIES EXPORT_NAME \${name} pkg_package \${package})
  foreach(folder IN LISTS public_includes)
    target_include_directories(\${target} INTERFACE "$<BUILD_INTERFACE:\${CMAKE_CURRENT_SOURCE_DIR}/\${folder}>")
  endforeach()
  set(published \${published} \${target} PARENT_SCOPE)
  if(PKG_INSTALL)
    install(TARGETS \${target} EXPORT pkg INCLUDES DESTINATION "\${CMAKE_INSTALL_INCLUDEDIR}")
  endif()
endfunction()

function(pkg_install_headers folder)
  if(PKG_INSTALL)
    install(FILES \${ARGN} DESTINATION "\${folder}")
  endif()
endfunction()

function(pkg_install_pc package requires libs private)
  foreach(name IN ITEMS LIBDIR INCLUDEDIR)
    set(\${name} "\${CMAKE_INSTALL_\${name}}")
    if(NOT IS_ABSOLUTE "\${\${name}}")
      set(\${name} "\\\${prefix}/\${\${name}}")
    endif()
  endforeach()
  set(file "\${CMAKE_CURRENT_BINARY_DIR}/\${package}.pc")
  configure_file(cmake/package.pc.in "\${file}" @ONLY)
  install(FILES "\${file}" DESTINATION "\${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

# What find_package() and pkg-config read.
function(pkg_install_package)
  if(NOT PKG_INSTALL OR NOT published)
    return()
  endif()
  set(components "")
  set(packages "")
  foreach(target IN LISTS published)
    get_target_property(component \${target} EXPORT_NAME)
    get_target_property(package \${target} pkg_package)
    get_target_property(name \${target} OUTPUT_NAME)
    get_target_property(links \${target} LINK_LIBRARIES)
    set(requires "")
    set(private "")
    foreach(link IN LISTS links)
      if(link IN_LIST published)
        get_target_property(other \${link} pkg_package)
        string(APPEND requires " \${other}")
      elseif(link AND NOT TARGET "\${link}")
        string(APPEND private " \${link}")
      endif()
    endforeach()
    pkg_install_pc(\${package} "\${requires}" " -L\\\${libdir} -l\${name}" "\${private}")
    list(PREPEND components \${component})
    string(PREPEND packages " \${package}")
  endforeach()
  if(NOT "\${packages} " MATCHES " pkg ")
    pkg_install_pc(pkg "\${packages}" "" "")
  endif()

  include(CMakePackageConfigHelpers)
  set(folder "\${CMAKE_INSTALL_LIBDIR}/cmake/\${PROJECT_NAME}")
  set(config "\${CMAKE_CURRENT_BINARY_DIR}/package/\${PROJECT_NAME}Config")
  configure_package_config_file(cmake/config.cmake.in "\${config}.cmake"
    INSTALL_DESTINATION "\${folder}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
  install(FILES "\${config}.cmake" DESTINATION "\${folder}")
  if(PROJECT_VERSION)
    write_basic_package_version_file("\${config}Version.cmake" COMPATIBILITY AnyNewerVersion)
    install(FILES "\${config}Version.cmake" DESTINATION "\${folder}")
  endif()
  install(EXPORT pkg NAMESPACE \${PROJECT_NAME}:: FILE \${PROJECT_NAME}Targets.cmake DESTINATION "\${folder}")
endfunction()
`;

export const CONFIG_TEMPLATE = `@PACKAGE_INIT@

include("\${CMAKE_CURRENT_LIST_DIR}/@PROJECT_NAME@Targets.cmake")

# The variables that CMake's modules for finding a package usually set.
string(TOUPPER "@PROJECT_NAME@" _package)
set(\${_package}_FOUND TRUE)
set(\${_package}_VERSION "@full_version@")
set(\${_package}_INCLUDE_DIR "@PACKAGE_CMAKE_INSTALL_INCLUDEDIR@")
set(\${_package}_INCLUDE_DIRS "\${\${_package}_INCLUDE_DIR}")
set(\${_package}_LIBRARIES "")
foreach(_component IN ITEMS @components@)
  string(TOUPPER "\${_component}" _name)
  set(@PROJECT_NAME@_\${_component}_FOUND TRUE)
  set(\${_package}_\${_name}_LIBRARY @PROJECT_NAME@::\${_component})
  set(\${_package}_\${_name}_LIBRARIES @PROJECT_NAME@::\${_component})
  list(APPEND \${_package}_LIBRARIES @PROJECT_NAME@::\${_component})
endforeach()
unset(_package)
unset(_name)

check_required_components(@PROJECT_NAME@)
`;

export const PKG_CONFIG_TEMPLATE = `prefix=@CMAKE_INSTALL_PREFIX@
libdir=@LIBDIR@
includedir=@INCLUDEDIR@

Name: @package@
Description: @PROJECT_NAME@
Version: @full_version@
Requires:@requires@
Libs:@libs@
Libs.private:@private@
Cflags: -I\${includedir}
`;

export function functionsFile(whole: Package): string {
  const parts = [
    CHOOSING,
    whole.folderMacros.length > 0 && FOLDERS,
    whole.uses('assembler') && ASSEMBLER,
    whole.uses('nasm') && NASM,
    whole.has('module') && MODULES,
    whole.has('program') && PROGRAMS,
    LIBRARIES,
  ];
  const named = (stand: string): string => (stand === 'pkg' ? whole.id : whole.id.toUpperCase());
  const code = parts.filter(Boolean).join('');
  return `# ${BANNER}\n${code.replace(/(?<![a-z])(?:pkg|PKG)(?![a-z-])/g, named)}`;
}
