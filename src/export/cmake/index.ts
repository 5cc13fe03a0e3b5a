// The files that CMake reads: the options and the choice of a platform, the shared lists, and a file for each platform.

import { BANNER, type Package } from '../package';
import { CONFIG_TEMPLATE, functionsFile, PKG_CONFIG_TEMPLATE } from './functions';
import { platformFile } from './platform';
import { listCall, plain, word } from './syntax';

export const CMAKE_FILE = 'CMakeLists.txt';

function topFile(whole: Package): string {
  const { name, id, platforms } = whole;
  const option = id.toUpperCase();
  const version = /^\d+(?:\.\d+){0,3}/.exec(whole.version ?? '')?.[0];
  const folders = whole.folderMacros.map(
    (macro) =>
      `set(${option}_${macro} "" CACHE STRING "${macro}, absolute or below the prefix; empty for the platform's own")\n`,
  );
  const when = (isNeeded: boolean, text: string): string => (isNeeded ? text : '');
  return `# ${BANNER}

cmake_minimum_required(VERSION 3.16...4.0)
project(${word(name)}${when(!!version, ` VERSION ${version}`)} LANGUAGES C)
include(GNUInstallDirs)
include(cmake/functions.cmake)

set(${option}_PLATFORM "" CACHE STRING "The exported platform to build; empty for the one that fits the compiler")
set(${option}_SHARED "" CACHE STRING "ON or OFF for shared libraries; empty to follow BUILD_SHARED_LIBS")
${when(whole.has('module'), `set(${option}_MODULES "" CACHE STRING "ON or OFF for the loadable modules; empty for ON where the code is position-independent")\n`)}\
${when(whole.has('program'), `set(${option}_PROGRAMS "" CACHE STRING "ON or OFF for the programs; empty for ON unless this is part of another project")\n`)}\
${folders.join('')}option(${option}_INSTALL "Add rules to install ${name}" ON)

${id}_choose(shared SHARED "\${BUILD_SHARED_LIBS}")
${when(
  whole.has('program'),
  `string(COMPARE EQUAL "\${CMAKE_SOURCE_DIR}" "\${CMAKE_CURRENT_SOURCE_DIR}" stands_alone)
${id}_choose(programs PROGRAMS \${stands_alone})
`,
)}${
  whole.has('module')
    ? `if(shared OR CMAKE_POSITION_INDEPENDENT_CODE OR WIN32 OR APPLE)
  ${id}_choose(modules MODULES ON)
else()
  ${id}_choose(modules MODULES OFF)
endif()
if(NOT modules)
  message(STATUS "${name}: the loadable modules are not built; ${option}_MODULES=ON builds them")
endif()
`
    : 'set(modules OFF)\n'
}
# These hold for this folder alone. The code needs them, whatever the parent prefers.
if(shared OR modules)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_INCLUDE_CURRENT_DIR OFF)
set(CMAKE_C_VISIBILITY_PRESET default)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_DEBUG_POSTFIX "")
unset(CMAKE_C_STANDARD)

${listCall(
  `${id}_choose_platform`,
  'platform',
  platforms.map((platform) => `${word(platform.name)} ${word(platform.description)}`),
).join('\n')}
set(full_version ${word(whole.version ?? '0')})
set(published "")
include(cmake/sources.cmake)
include("cmake/platforms/\${platform}.cmake")
${id}_install_package()
`;
}

function sourcesFile({ lists }: Package): string {
  const sets = Array.from(lists.shared, ([name, files]) => `\n${listCall('set', name, files.map(plain)).join('\n')}\n`);
  return `# ${BANNER}\n#\n# The files that every platform has.\n${sets.join('')}`;
}

export function cmakeFiles(whole: Package): [path: string, text: string][] {
  return [
    [CMAKE_FILE, topFile(whole)],
    ['cmake/functions.cmake', functionsFile(whole)],
    ['cmake/sources.cmake', sourcesFile(whole)],
    ['cmake/config.cmake.in', CONFIG_TEMPLATE],
    ['cmake/package.pc.in', PKG_CONFIG_TEMPLATE],
    ...whole.platforms.map((platform): [string, string] => [
      `cmake/platforms/${platform.name}.cmake`,
      platformFile(platform, whole),
    ]),
  ];
}
