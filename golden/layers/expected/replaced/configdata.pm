# Written by unigen. Edits are lost at the next generation.
package configdata;
use Exporter 'import';
our @EXPORT = qw(%config %target %disabled %withargs %unified_info);
our %config = (
    'AR' => 'ar',
    'ARFLAGS' => ['r'],
    'AS' => '',
    'ASFLAGS' => [],
    'CC' => 'tcc',
    'CFLAGS' => [],
    'CPP' => '',
    'CPPFLAGS' => [],
    'CROSS_COMPILE' => '',
    'CXX' => 'c++',
    'CXXFLAGS' => [],
    'LDFLAGS' => [],
    'LDLIBS' => [],
    'PERL' => 'perl',
    'RANLIB' => 'ranlib',
    'build_file' => 'Makefile',
    'build_infos' => ['../../build.info', '../../lib/build.info', '../../app/build.info', '../../extras/build.info'],
    'build_type' => 'release',
    'builddir' => '.',
    'cflags' => [],
    'conf_files' => ['../../Configurations/10-layers.conf'],
    'cppflags' => [],
    'defines' => [],
    'ex_libs' => [],
    'includes' => [],
    'lflags' => [],
    'libdir' => '',
    'prefix' => '/usr/local',
    'sourcedir' => '../..',
    'target' => 'replaced',
);
our %target = (
    'build_file' => 'Makefile',
    'build_scheme' => ['unified', 'unix'],
    'cc' => 'tcc',
    'cflags' => '-Os',
    'cxxflags' => '-Os',
    'defines' => ['FIRST', 'BASE', 'ELF'],
    'disable' => ['zip'],
    'ex_libs' => '-lfirst -lbase -ldl -llast',
    'module_cflags' => '-fPIC',
    'shared_cflag' => '-fPIC',
    'shared_target' => 'linux-shared',
    'thread_scheme' => 'pthreads',
    'word_size' => '16',
);
our %disabled = (
    'zip' => 'config',
);
our %withargs = (
);
our %unified_info = (
    'attributes' => {
    },
    'defines' => {
        'app/dynamic' => ['TRACE'],
        'lib/libcore' => ['TINY', 'WIDTH=16'],
    },
    'depends' => {
        'app/dynamic' => ['lib/libcore', 'lib/libtop'],
        'app/static' => ['lib/libtop.a'],
        'extras/plugin' => ['lib/libnet'],
        'lib/libnet' => ['lib/libcore'],
        'lib/libtop' => ['lib/libnet'],
    },
    'dirinfo' => {
        'app' => {
            'products' => {
                'bin' => ['app/dynamic', 'app/static'],
            },
        },
        'lib' => {
            'deps' => ['lib/plugin-dso-unit.o'],
            'products' => {
                'dso' => ['extras/plugin'],
                'lib' => ['lib/libcore', 'lib/libnet', 'lib/libtop'],
            },
        },
    },
    'engines' => ['extras/plugin'],
    'extra' => [],
    'generate' => {
    },
    'htmldocs' => {
    },
    'imagedocs' => {
    },
    'includes' => {
        'lib/libtop' => ['extras', 'app', 'lib', '../../extras', '../../app', '../../lib'],
    },
    'install' => {
        'engines' => ['extras/plugin'],
        'libraries' => ['lib/libcore', 'lib/libnet', 'lib/libtop'],
        'programs' => ['app/dynamic', 'app/static'],
    },
    'ldadd' => {
    },
    'libraries' => ['lib/libcore', 'lib/libnet', 'lib/libtop'],
    'mandocs' => {
    },
    'modules' => ['extras/plugin'],
    'overrides' => [],
    'programs' => ['app/dynamic', 'app/static'],
    'rawlines' => [],
    'rename' => {
    },
    'scripts' => [],
    'shared_sources' => {
        'lib/libcore' => ['lib/libcore-shlib-unit.o'],
        'lib/libnet' => ['lib/libnet-shlib-unit.o'],
        'lib/libtop' => ['lib/libtop-shlib-unit.o'],
    },
    'sources' => {
        'app/dynamic' => ['app/dynamic-bin-main.o'],
        'app/dynamic-bin-main.o' => ['../../app/main.c'],
        'app/static' => ['app/static-bin-main.o'],
        'app/static-bin-main.o' => ['../../app/main.c'],
        'extras/plugin' => ['lib/plugin-dso-unit.o'],
        'lib/libcore' => ['lib/libcore-lib-unit.o'],
        'lib/libcore-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libcore-shlib-unit.o' => ['../../lib/unit.c'],
        'lib/libnet' => ['lib/libnet-lib-unit.o'],
        'lib/libnet-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libnet-shlib-unit.o' => ['../../lib/unit.c'],
        'lib/libtop' => ['lib/libtop-lib-unit.o'],
        'lib/libtop-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libtop-shlib-unit.o' => ['../../lib/unit.c'],
        'lib/plugin-dso-unit.o' => ['../../lib/unit.c'],
    },
    'targets' => [],
);
1;
