# Written by unigen. Edits are lost at the next generation.
package configdata;
use Exporter 'import';
our @EXPORT = qw(%config %target %disabled %withargs %unified_info);
our %config = (
    'AR' => 'ar',
    'ARFLAGS' => ['r'],
    'AS' => '',
    'ASFLAGS' => [],
    'CC' => 'gcc',
    'CFLAGS' => [],
    'CPP' => '',
    'CPPFLAGS' => [],
    'CROSS_COMPILE' => '',
    'CXX' => 'g++',
    'CXXFLAGS' => [],
    'LDFLAGS' => [],
    'LDLIBS' => [],
    'PERL' => 'perl',
    'RANLIB' => 'ranlib',
    'build_file' => 'Makefile',
    'build_infos' => ['../../build.info', '../../lib/build.info', '../../app/build.info', '../../modules/build.info', '../../tools/build.info'],
    'build_type' => 'release',
    'builddir' => '.',
    'cflags' => [],
    'conf_files' => ['../../Configurations/10-base.conf', '../../Configurations/20-targets.yaml'],
    'cppflags' => [],
    'defines' => [],
    'ex_libs' => [],
    'includes' => [],
    'lflags' => [],
    'libdir' => '',
    'prefix' => '/usr/local',
    'sourcedir' => '../..',
    'target' => 'linux-gcc',
);
our %target = (
    'bin_ex_libs' => '-ldl',
    'build_file' => 'Makefile',
    'build_scheme' => ['unified', 'unix'],
    'cc' => 'gcc',
    'cflags' => '-Wall -Wextra -O2 -pthread',
    'cxx' => 'g++',
    'cxxflags' => '-Wall -Wextra -O2 -pthread',
    'defines' => ['NDEBUG'],
    'disable' => ['trace'],
    'dso_extension' => '.so',
    'module_cflags' => '-fPIC',
    'shared_cflag' => '-fPIC',
    'shared_target' => 'linux-shared',
    'shlib_version' => '1',
    'thread_scheme' => 'pthreads',
);
our %disabled = (
    'trace' => 'config',
);
our %withargs = (
);
our %unified_info = (
    'attributes' => {
        'programs' => {
            'tools/mktable' => {
                'noinst' => '1',
            },
        },
    },
    'defines' => {
    },
    'depends' => {
        'app/wordstat' => ['lib/libwordstat'],
        'lib/stop_words.c' => ['../../data/stop-words.txt'],
        'modules/bars' => ['lib/libwordstat'],
    },
    'dirinfo' => {
        'app' => {
            'products' => {
                'bin' => ['app/wordstat'],
            },
        },
        'lib' => {
            'products' => {
                'lib' => ['lib/libwordstat'],
            },
        },
        'modules' => {
            'products' => {
                'dso' => ['modules/bars'],
            },
        },
        'tools' => {
            'products' => {
                'bin' => ['tools/mktable'],
            },
        },
    },
    'engines' => ['modules/bars'],
    'extra' => [],
    'generate' => {
        'include/wordstat/config.h' => ['../../include/wordstat/config.h.in'],
        'lib/stop_words.c' => ['tools/mktable', '../../lib/../data/stop-words.txt'],
    },
    'htmldocs' => {
    },
    'imagedocs' => {
    },
    'includes' => {
        'app/wordstat' => ['include', '../../include'],
        'lib/libwordstat' => ['include', 'lib', '../../include', '../../lib'],
        'modules/bars' => ['include', '../../include'],
    },
    'install' => {
        'engines' => ['modules/bars'],
        'libraries' => ['lib/libwordstat'],
        'programs' => ['app/wordstat'],
        'scripts' => ['tools/wordstat-config'],
    },
    'ldadd' => {
    },
    'libraries' => ['lib/libwordstat'],
    'mandocs' => {
    },
    'modules' => ['modules/bars'],
    'overrides' => [],
    'programs' => ['app/wordstat', 'tools/mktable'],
    'rawlines' => [],
    'rename' => {
    },
    'scripts' => ['tools/wordstat-config'],
    'shared_sources' => {
        'lib/libwordstat' => ['lib/libwordstat-shlib-scan.o', 'lib/libwordstat-shlib-stop.o', 'lib/libwordstat-shlib-stop_words.o'],
    },
    'sources' => {
        'app/wordstat' => ['app/wordstat-bin-main_cc.o'],
        'app/wordstat-bin-main_cc.o' => ['../../app/main.cpp'],
        'lib/libwordstat' => ['lib/libwordstat-lib-scan.o', 'lib/libwordstat-lib-stop.o', 'lib/libwordstat-lib-stop_words.o'],
        'lib/libwordstat-lib-scan.o' => ['../../lib/scan.c'],
        'lib/libwordstat-lib-stop.o' => ['../../lib/stop.c'],
        'lib/libwordstat-lib-stop_words.o' => ['lib/stop_words.c'],
        'lib/libwordstat-shlib-scan.o' => ['../../lib/scan.c'],
        'lib/libwordstat-shlib-stop.o' => ['../../lib/stop.c'],
        'lib/libwordstat-shlib-stop_words.o' => ['lib/stop_words.c'],
        'modules/bars' => ['modules/bars-dso-bars.o'],
        'modules/bars-dso-bars.o' => ['../../modules/bars.c'],
        'tools/mktable' => ['tools/mktable-bin-mktable.o'],
        'tools/mktable-bin-mktable.o' => ['../../tools/mktable.c'],
        'tools/wordstat-config' => ['../../tools/wordstat-config.in'],
    },
    'targets' => [],
);
1;
