# Written by unigen. Edits are lost at the next generation.
package configdata;
use Exporter 'import';
our @EXPORT = qw(%config %target %disabled %withargs %unified_info);
our %config = (
    'AR' => 'ar',
    'ARFLAGS' => ['r'],
    'AS' => '',
    'ASFLAGS' => [],
    'CC' => 'cc',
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
    'build_infos' => ['../../build.info', '../../lib/build.info', '../../app/build.info'],
    'build_type' => 'debug',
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
    'target' => 'joined',
);
our %target = (
    'build_file' => 'Makefile',
    'build_scheme' => ['unified', 'unix'],
    'cc' => 'cc',
    'cflags' => '-Wall -g -pipe',
    'cxxflags' => '-Wall -g -pipe',
    'defines' => ['BASE', 'ELF'],
    'disable' => ['trace'],
    'ex_libs' => '-lbase -ldl',
    'lflags' => '-Lbase',
    'module_cflags' => '-fPIC',
    'shared_cflag' => '-fPIC',
    'shared_target' => 'linux-shared',
    'thread_scheme' => 'pthreads',
    'word_size' => '64',
);
our %disabled = (
    'extras' => 'option',
    'shared' => 'option',
    'threads' => 'option',
    'trace' => 'config',
);
our %withargs = (
);
our %unified_info = (
    'attributes' => {
        'libraries' => {
            'lib/libzip.a' => {
                'noinst' => '1',
            },
        },
    },
    'defines' => {
        'lib/libcore' => ['WIDE_SINGLE', 'WIDTH=64'],
    },
    'depends' => {
        'app/dynamic' => ['lib/libcore', 'lib/libtop'],
        'app/static' => ['lib/libtop.a'],
        'lib/libnet' => ['lib/libcore'],
        'lib/libtop' => ['lib/libnet', 'lib/libzip.a'],
        'lib/libzip.a' => ['lib/libcore'],
    },
    'dirinfo' => {
        'app' => {
            'products' => {
                'bin' => ['app/dynamic', 'app/static'],
            },
        },
        'lib' => {
            'products' => {
                'lib' => ['lib/libcore', 'lib/libnet', 'lib/libtop', 'lib/libzip.a'],
            },
        },
    },
    'engines' => [],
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
        'libraries' => ['lib/libcore', 'lib/libnet', 'lib/libtop'],
        'programs' => ['app/dynamic', 'app/static'],
    },
    'ldadd' => {
    },
    'libraries' => ['lib/libcore', 'lib/libnet', 'lib/libtop', 'lib/libzip.a'],
    'mandocs' => {
    },
    'modules' => [],
    'overrides' => [],
    'programs' => ['app/dynamic', 'app/static'],
    'rawlines' => [],
    'rename' => {
    },
    'scripts' => [],
    'shared_sources' => {
    },
    'sources' => {
        'app/dynamic' => ['app/dynamic-bin-main.o'],
        'app/dynamic-bin-main.o' => ['../../app/main.c'],
        'app/static' => ['app/static-bin-main.o'],
        'app/static-bin-main.o' => ['../../app/main.c'],
        'lib/libcore' => ['lib/libcore-lib-unit.o', 'lib/libcore-lib-wide.o'],
        'lib/libcore-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libcore-lib-wide.o' => ['../../lib/wide.c'],
        'lib/libnet' => ['lib/libnet-lib-unit.o'],
        'lib/libnet-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libtop' => ['lib/libtop-lib-unit.o'],
        'lib/libtop-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libzip-lib-unit.o' => ['../../lib/unit.c'],
        'lib/libzip.a' => ['lib/libzip-lib-unit.o'],
    },
    'targets' => [],
);
1;
