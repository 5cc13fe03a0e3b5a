// The Meson code that is the same in every export. Meson has no functions, and takes paths from the folder of the file
// that it is reading. So a platform's file holds only data, and this code at the top makes the targets from it.

export const CHOOSING = `
cc = meson.get_compiler('c')
shared = get_option('default_library') != 'static'
static = get_option('default_library') != 'shared'

# The first platform whose check compiles is chosen.
platform = ''
exported = ''
foreach name, description : platforms
  exported += '\\n  @0@: @1@'.format(name, description)
  if platform == '' and get_option('platform') in ['', name]
    fits = cc.compiles(files('generated' / name / 'platform-check.c'), name: description)
    if get_option('platform') == name and not fits
      warning('@0@ is for @1@, and this compiler is not.'.format(name, description))
    endif
    if get_option('platform') == name or fits
      platform = name
    endif
  endif
endforeach
if platform == ''
  wanted = get_option('platform') == '' ? 'what this compiler compiles for' : get_option('platform')
  error(('No exported platform is @0@. These were exported:@1@\\n' +
    'Export again with this one among --platforms, or choose one with the option "platform".').format(wanted, exported))
endif

subdir('meson')
subdir('meson' / platform)
`;

export const ASSEMBLER = `
if 'check' in assembler
  if assembler['check'].endswith('.asm')
    add_languages('nasm', native: false)
    assembles = meson.get_compiler('nasm').version().version_compare('>=' + assembler['version'])
  else
    assembles = cc.compiles(files(assembler['check']), name: assembler['name'])
  endif
  if not assembles
    error(('The code was exported for @0@, and this assembler will not do.\\n' +
      'Use a newer one, or export again with --assembler for yours, or with no-asm.').format(assembler['name']))
  endif
  if 'note' in assembler
    message(assembler['note'])
  endif
endif
`;

export const FOLDERS = `
# Where things are installed, and the macros that tell the code.
folders = {'': '', 'prefix': ''}
foreach name : ['bindir', 'libdir', 'includedir']
  folders += {name: get_option(name)}
endforeach
folder_defines = {}
foreach name, default : folder_macros
  folder = get_option(name)
  if folder == ''
    folder = folders[default[0]] / default[1]
  endif
  folders += {name: folder}
  whole = folder.contains(':') ? folder : get_option('prefix') / folder
  folder_defines += {name: '@0@="@1@"'.format(name, whole.replace('\\\\', '/'))}
endforeach
`;

export const TARGETS = `
# The code needs these, whatever the parent prefers.
own_options = ['c_std=none', 'unity=off']
public = include_directories(public_includes)
pkgconfig = import('pkgconfig')

objects = {}
generated = {}
built = {}
libraries = {}
foreach step : steps
  kind = step['kind']
  name = step['name']
  if kind == 'objects'
    sources = step['sources']
    foreach file : step.get('generated', [])
      sources += generated[file]
    endforeach
    defines = step.get('defines', [])
    foreach macro : step.get('folder_macros', [])
      defines += folder_defines[macro]
    endforeach
    args = []
    foreach define : defines
      args += '-D' + define
    endforeach
    args += step.get('flags', [])
    includes = include_directories(step.get('includes', []))
    if step['language'] == 'resources'
      resources = import('windows').compile_resources(sources, include_directories: includes)
      objects += {name: {'sources': resources}}
      continue
    endif
    library = static_library(name + '_objects', sources,
      # As a dependency's, the arguments reach the compiler unchanged.
      dependencies: declare_dependency(compile_args: args),
      include_directories: includes,
      implicit_include_directories: 'generated' in step,
      pic: shared or modules or get_option('b_staticpic'),
      override_options: own_options,
      build_by_default: false,
    )
    objects += {name: {'objects': library.extract_all_objects(recursive: false)}}
    continue
  elif kind == 'generator'
    generated += {name: custom_target(step['output'],
      command: [built[step['program']]] + step['args'],
      input: step['inputs'],
      output: step['output'],
      capture: step['prints_it'],
    )}
    continue
  elif not step.get('always', false)
    if not {'shared': shared, 'static': static, 'module': modules, 'program': programs}.get(kind, true)
      continue
    endif
  endif

  parts = {'sources': [], 'objects': []}
  foreach part : step['objects']
    foreach key, made : objects[part]
      parts += {key: parts[key] + [made]}
    endforeach
  endforeach
  links = []
  foreach link : step.get('links', [])
    links += built[link]
  endforeach
  system = step.get('system_libraries', [])
  common = {
    'objects': parts['objects'],
    'link_with': links,
    'override_options': own_options,
    'build_by_default': kind not in ['archive', 'tool'],
    'install': kind in ['shared', 'static'] or ('folder' in step and (kind == 'module' or programs)),
  } + step.get('naming', {})
  if 'folder' in step
    common += {'install_dir': folders[step['folder'][0]] / step['folder'][1]}
  endif
  if kind not in ['static', 'archive']
    args = step.get('flags', [])
    scripts = []
    foreach list : step.get('export_lists', [])
      if list[0] == ''
        common += {'vs_module_defs': list[1]}
      else
        args += list[0] + (meson.current_source_dir() / list[1])
        scripts += files(list[1])
      endif
    endforeach
    common += {'link_args': args, 'link_depends': scripts, 'dependencies': declare_dependency(link_args: system)}
  endif

  file = step.get('file', name)
  if kind == 'shared'
    target = shared_library(file, parts['sources'], kwargs: common)
  elif kind == 'module'
    target = shared_module(file, parts['sources'], kwargs: common)
  elif kind in ['static', 'archive']
    target = static_library(file, parts['sources'], pic: shared or modules or get_option('b_staticpic'), kwargs: common)
  else
    target = executable(file, parts['sources'], kwargs: common)
  endif
  # Where both forms of a library are built, the shared one comes first, and is the one that is used.
  if name in built
    continue
  endif
  built += {name: target}

  if kind == 'program' and programs
    meson.override_find_program(file, target)
  elif kind in ['shared', 'static']
    requires = []
    needs = []
    foreach link : step.get('links', [])
      if link in libraries
        requires += libraries[link]['package']
        needs += libraries[link]['dependency']
      endif
    endforeach
    dep = declare_dependency(
      link_with: target,
      link_args: kind == 'static' ? system : [],
      dependencies: needs,
      include_directories: public,
    )
    libraries += {name: {'package': step['package'], 'dependency': dep}}
    set_variable(step['package'].underscorify() + '_dep', dep)
    meson.override_dependency(step['package'], dep)
    pkgconfig.generate(target, name: step['package'], description: title, requires: requires, libraries_private: system)
  endif
endforeach

# The whole package, in link order.
packages = []
needs = []
foreach name, library : libraries
  packages = [library['package']] + packages
  needs = [library['dependency']] + needs
endforeach
if packages.length() > 0 and meson.project_name() not in packages
  dep = declare_dependency(dependencies: needs)
  set_variable(meson.project_name() + '_dep', dep)
  meson.override_dependency(meson.project_name(), dep)
  pkgconfig.generate(name: meson.project_name(), description: title, requires: packages)
endif

foreach folder, names : headers
  install_headers(names, subdir: folder)
endforeach
`;
