// A project with one of everything that explain has to tell.

import { scratch } from '../support/scratch';

const TABLES = `my %targets = (
  base => {
    template => 1,
    cc       => "cc",
    cflags   => combine(picker(default => "-Wall", debug => "-g", release => "-O3"),
                        threads("-pthread")),
    lflags   => "-Lold",
    disable  => [ "zlib" ],
    thread_scheme => "pthreads",
    shared_target => "linux-shared",
  },
  fast => {
    template => 1,
    cflags   => "-funroll-loops",
    arch     => "arm",
  },
  box => {
    inherit_from => [ "base", "fast" ],
    cflags   => add("-m64"),
    lflags   => "-Lnew",
    disable  => [ "trace" ],
  },
);
`;

const TOP = `SUBDIRS=lib
IF[{- !$disabled{trace} -}]
  SUBDIRS=trace
  PROGRAMS=tracer
ENDIF
SOURCE[tracer]=tracer.c
PROGRAMS=app
SOURCE[app]=main.c {- $disabled{threads} ? "lonely.c" : "" -}
DEPEND[app]=lib/libsum
GENERATE[spare.c]=make.sh
`;

const LIBRARY = `LIBS=libsum
$IMPL=plain.c
$IMPL_arm=table.c \\
          neon.c
$IMPL_x86=sse.c
IF[{- $disabled{asm} -}]
  $SLOW=slow.c
ELSE
  $IMPL=$IMPL_{- $target{arch} -}
  DEFINE[libsum]=FAST=1
ENDIF
SOURCE[libsum]=$IMPL $SLOW
SHARED_SOURCE[libsum]=entry.c
GENERATE[table.c]=../make.sh
INCLUDE[libsum]=inc
`;

const EMPTY =
  'main.c lonely.c tracer.c stray.c make.sh trace/log.c lib/plain.c lib/neon.c lib/sse.c lib/slow.c lib/entry.c';

export const PROJECT = scratch({
  'Configurations/t.conf': TABLES,
  'build.info': TOP,
  'lib/build.info': LIBRARY,
  'trace/build.info': 'SOURCE[../tracer]=log.c\n',
  ...Object.fromEntries(EMPTY.split(' ').map((name) => [name, ''])),
});
