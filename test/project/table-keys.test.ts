import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { configure, project } from '../support/project';

const FILES = {
  'build.info': [
    'LIBS=libx',
    'SOURCE[libx]=x.c',
    'SHARED_SOURCE[libx]=x.map',
    'MODULES=m',
    'SOURCE[m]=m.c',
    'DEPEND[m]=libx',
    'PROGRAMS=p q',
    'SOURCE[p]=p.c a.s b.S g.s',
    'DEPEND[p]=libx',
    'GENERATE[g.s]=g.S',
    'SOURCE[q]=q.cpp\n',
  ].join('\n'),
  ...Object.fromEntries('x.c x.map m.c p.c a.s b.S g.S q.cpp'.split(' ').map((name) => [name, ''])),
};

const STATIC = 'libx-lib-x.o';
const SHARED = 'libx-shlib-x.o';
const MODULE = 'm-dso-m.o';
const C = 'p-bin-p.o';
const CXX = 'q-bin-q_cc.o';
const PLAIN_ASM = ['p-bin-a.o', 'p-bin-g.o'];
const ASM = [...PLAIN_ASM, 'p-bin-b.o'];
const PREPROCESSED = [STATIC, SHARED, MODULE, C, CXX, 'p-bin-b.o', 'g.s'];
const LINKS = ['libx.so', 'm.so', 'p', 'q'];
const BY_CC = [STATIC, SHARED, MODULE, C, ...ASM, 'libx.so', 'm.so', 'p'];

const configured = (keys, args = []) => configure(project(FILES, keys), args);

function outputsWith(mark, keys, args) {
  const reached = configured(keys, args)
    .rules()
    .list.filter(({ commands }) => commands.join(' ').includes(mark));
  return reached.map(({ output }) => output).sort();
}

/** The table's keys, and exactly the outputs whose commands then hold MARK. */
const REACH = [
  ["cc => 'MARK'", [...BY_CC, 'g.s']],
  ["cxx => 'MARK'", [CXX, 'q']],
  ["ld => 'MARK'", LINKS],
  ["as => 'MARK'", PLAIN_ASM],
  ["cpp => 'MARK'", ['g.s']],
  ["ar => 'MARK'", ['libx.a']],
  ["arflags => 'MARK'", ['libx.a']],
  ["ranlib => 'MARK'", ['libx.a']],
  ["asflags => 'MARK'", ASM],
  ["cppflags => 'MARK'", PREPROCESSED],
  ["defines => ['MARK']", PREPROCESSED],
  ["includes => ['MARK']", PREPROCESSED],
  ["thread_defines => ['MARK']", PREPROCESSED],
  ["cflags => 'MARK'", [...BY_CC, CXX, 'q']],
  ["thread_cflag => 'MARK'", [...BY_CC, CXX, 'q']],
  ["thread_cflag => 'MARK', thread_defines => ['MARK'], disable => ['threads']", []],
  ["cflags => 'MARK', cxxflags => '-x'", BY_CC],
  ["cxxflags => 'MARK'", [CXX, 'q']],
  ["lflags => 'MARK'", LINKS],
  ["plib_lflags => 'MARK'", LINKS],
  ["ex_libs => 'MARK'", LINKS],
  ["shared_cppflags => 'MARK'", [SHARED, MODULE]],
  ["shared_defines => ['MARK']", [SHARED, MODULE]],
  ["shared_cflag => 'MARK'", [SHARED, MODULE, 'libx.so', 'm.so']],
  ["shared_ldflag => 'MARK'", ['libx.so', 'm.so']],
  ["shared_cppflags => 'MARK', module_cppflags => ''", [SHARED]],
  ["shared_cflag => 'MARK', module_cflags => ''", [SHARED, 'libx.so']],
  ["shared_ldflag => 'MARK', module_ldflags => ''", ['libx.so']],
  ["module_cppflags => 'MARK'", [MODULE]],
  ["module_defines => ['MARK']", [MODULE]],
  ["module_cflags => 'MARK'", [MODULE, 'm.so']],
  ["module_ldflags => 'MARK'", ['m.so']],
  ["shared_sonameflag => 'MARK'", ['libx.so']],
  ["shared_defflag => 'MARK'", ['libx.so']],
  ["lib_cflags => 'MARK'", [STATIC, SHARED, 'libx.so']],
  ["dso_cflags => 'MARK'", [MODULE, 'm.so']],
  ["bin_cflags => 'MARK'", [C, CXX, ...ASM, 'p', 'q']],
  ["bin_cxxflags => 'MARK'", [CXX, 'q']],
  ["lib_cppflags => 'MARK'", [STATIC, SHARED]],
  ["dso_defines => ['MARK']", [MODULE]],
  ["lib_includes => ['MARK']", [STATIC, SHARED]],
  ["bin_asflags => 'MARK'", ASM],
  ["dso_lflags => 'MARK'", ['m.so']],
  ["bin_ex_libs => 'MARK'", ['p', 'q']],
  ["cflags => 'MARK', bin_cflags => '', lib_cflags => '-x'", [MODULE, 'm.so']],
  ["defines => ['MARK'], bin_defines => [], dso_defines => ['X']", [STATIC, SHARED]],
  ["lflags => 'MARK', lib_lflags => ''", ['m.so', 'p', 'q']],
  ["multilib => 'MARK'", ['install', 'uninstall', 'p']],
];

for (const [keys, outputs] of REACH) {
  test(`${keys} reaches ${outputs.join(', ') || 'nothing'}`, () => {
    assert.equal(outputsWith('MARK', keys), outputs.toSorted());
  });
}

test('a link has its parts in the specified order', () => {
  const keys = "cflags => '-C', lflags => '-L', shared_ldflag => '-S', plib_lflags => '-P', ex_libs => '-E'";
  const { command } = configured(keys, ['no-rpath']);
  assert.is(
    command('libx.so'),
    'cc -C -fPIC -L -S -shared -Wl,-soname,libx.so -Wl,--version-script=x.map -o libx.so libx-shlib-x.o -P -E',
  );
  assert.is(command('m.so'), 'cc -C -fPIC -L -S -shared -o m.so m-dso-m.o -P libx.so -E');
  assert.match(command('p'), /^cc -C -L -o p (?:\S+\.o )+-P libx.so -E$/);
  assert.is(command('libx.a'), 'rm -f libx.a; ar r libx.a libx-lib-x.o; ranlib libx.a');
});

test('C++ in shared code takes the C flags for that, unless it has its own', () => {
  const files = { 'build.info': 'LIBS=libx\nMODULES=m\nSOURCE[libx m]=x.cpp\n', 'x.cpp': '' };
  const flags = (keys) => {
    const { command } = configure(project(files, keys));
    return ['libx-shlib-x_cc.o', 'm-dso-x_cc.o'].map((object) => command(object).split(' ')[1]);
  };
  assert.equal(flags(''), ['-fPIC', '-fPIC']);
  assert.equal(flags("shared_cxxflag => '-S', module_cxxflags => '-M'"), ['-S', '-M']);
});

test('--libdir takes the place of lib and multilib', () => {
  const installed = (...args) => configured("multilib => '64'", ['--prefix=/p', ...args]).command('uninstall');
  assert.match(installed(), '/p/lib64/libx.a');
  assert.match(installed('--libdir=lib/arch'), '/p/lib/arch/libx.a');
  assert.match(installed('--libdir=/else'), '"$DESTDIR"/else/libx.a');
});

test('extensions name the files', () => {
  const keys = "obj_extension => '.obj', exe_extension => '.exe', lib_extension => '.lib', dso_extension => '.plug'";
  const { action } = configured(`${keys}, shared_extension => '.sl'`);
  assert.equal(action('q.exe').inputs, ['q-bin-q_cc.obj']);
  assert.equal(action('libx.lib').inputs, ['libx-lib-x.obj']);
  assert.equal(action('m.plug').inputs, ['m-dso-m.obj', 'libx.sl']);
});

for (const [keys, file] of [
  ["shared_extension => '.so.1.1', shlib_variant => '-abc'", 'libx-abc.so.1.1'],
  ["shlib_version => '2'", 'libx.so.2'],
  ["shared_extension => '.so.$(SHLIB_VERSION_NUMBER)', shlib_version => '3'", 'libx.so.3'],
]) {
  test(`${keys} gives ${file}, as the SONAME and behind libx.so`, () => {
    const { command, action } = configured(keys);
    assert.match(command(file), `-Wl,-soname,${file} `);
    assert.is(command('libx.so'), `ln -sf ${file} libx.so`);
    assert.ok(action('m.so').inputs.includes(file));
  });
}

test('shared_target picks the way to link', () => {
  const darwin = configured("shared_target => 'darwin-shared', shlib_version => '1'");
  assert.match(darwin.command('libx.1.dylib'), '-dynamiclib -Wl,-install_name,@rpath/libx.1.dylib');
  assert.match(darwin.command('m.dylib'), '-bundle -Wl,-rpath,@loader_path');
  assert.match(
    configured("shared_target => 'solaris-shared', shared_ldflag => '-G'").command('libx.so'),
    '-G -Wl,-h,libx.so',
  );
  assert.match(configured("shared_target => 'mingw-shared'").command('libx.dll'), /-shared .*-o libx.dll/);
});

test('an archive that goes into a module is position-independent', () => {
  assert.equal(outputsWith('-fPIC', '', ['no-shared']), [STATIC, MODULE, 'm.so']);
});

test('every other key reaches fragments', () => {
  const keys = ['sys_id', 'unistd', 'dso_scheme', 'perlasm_scheme', 'bn_ops', 'bn_asm_src', 'build_command', 'my_own'];
  const defines = keys.map((key) => `{- $target{${key}} -}`).join(' ');
  const files = { 'build.info': `PROGRAMS=p\nSOURCE[p]=p.c\nDEFINE[p]=${defines}\n`, 'p.c': '' };
  const command = configure(project(files, keys.map((key) => `${key} => 'V_${key}'`).join(', '))).command(C);
  for (const key of keys) assert.match(command, `-DV_${key} `);
});

test('a colon-separated string builds too', () => {
  const source = project({ ...FILES, 'Configurations/old.conf': '(old => "oldcc:-O9::-D_REENTRANT::-lold")' });
  assert.match(configure(source, ['old']).command(C), /^oldcc -O9 -D_REENTRANT /);
});

test.run();
