// What GNU make and nmake know before they read a Makefile.

export interface BuiltIn {
  /** The environment may set these otherwise. */
  readonly variables: Readonly<Record<string, string>>;
  /** The names of those whose value we cannot tell. */
  readonly otherVariables?: RegExp;
  readonly suffixes: readonly string[];
  /** For each suffix, those from which a built-in rule makes it. */
  readonly sources: Readonly<Record<string, readonly string[]>>;
}

const DEFAULT_VARIABLES: Readonly<Record<string, string>> = {
  AR: 'ar',
  ARFLAGS: 'rv',
  AS: 'as',
  CC: 'cc',
  CPP: '$(CC) -E',
  CXX: 'g++',
  FC: 'f77',
  LD: 'ld',
  LEX: 'lex',
  LINT: 'lint',
  MAKEINFO: 'makeinfo',
  OBJC: 'cc',
  RM: 'rm -f',
  YACC: 'yacc',
  OUTPUT_OPTION: '-o $@',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.cpp': '$(COMPILE.cc)',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.cpp': '$(LINK.cc)',
  'LINK.o': '$(CC) $(LDFLAGS) $(TARGET_ARCH)',
};

/** Those that tell of make's version or of how it was started, and the defaults of rarer tools. */
const KNOWN_ONLY_TO_MAKE = new RegExp(
  `^(?:${[
    'MAKE(?:FLAGS|CMDGOALS|LEVEL|FILES|FILE_LIST|OVERRIDES|_VERSION|_HOST|_TERMOUT|_TERMERR)|MFLAGS|GNUMAKEFLAGS',
    '\\.(?:VARIABLES|FEATURES|INCLUDE_DIRS|LIBPATTERNS|LOADED|RECIPEPREFIX|SHELLSTATUS)|SUFFIXES',
    '(?:COMPILE|LINK|PREPROCESS|LEX|YACC|LINT)\\.\\w+|CHECKOUT,v',
    'CO|COFLAGS|GET|PC|M2C|F77|F77FLAGS|TEX|TEXI2DVI|C?WEAVE|C?TANGLE',
  ].join('|')})$`,
);

/** To set one of these changes how make reads or finds files. */
export const STEERS_MAKE = /^(?:VPATH|GPATH|MAKEFILES|(?:GNU)?MAKEFLAGS|\.RECIPEPREFIX|\.EXTRA_PREREQS|\.LIBPATTERNS)$/;

/** Flags that change only what make prints, or how many jobs it runs. */
export const HARMLESS_FLAGS =
  /^(?:\s*(?:-s|-j\d*|-O\w*|--silent|--no-print-directory|--warn-undefined-variables)(?=\s|$))*\s*$/;

function suffixesIn(text: string): string[] {
  return text.split(' ').map((suffix) => `.${suffix}`);
}

export const OF_MAKE: BuiltIn = {
  variables: DEFAULT_VARIABLES,
  otherVariables: KNOWN_ONLY_TO_MAKE,
  suffixes: suffixesIn(
    'out a ln o c cc C cpp p f F m r y l ym yl s S mod sym def h info dvi tex texinfo texi txinfo w ch web sh elc el',
  ),
  sources: {
    '': suffixesIn('o c cc C cpp p f F m r s S mod sh'),
    '.o': suffixesIn('c cc C cpp p f F m r s S mod'),
    '.c': suffixesIn('y l w'),
    '.s': ['.S'],
    '.f': ['.F', '.r'],
    '.m': ['.ym'],
    '.info': suffixesIn('texinfo texi txinfo'),
    '.dvi': suffixesIn('tex texinfo texi txinfo'),
  },
};

export const OF_NMAKE: BuiltIn = {
  variables: { CC: 'cl', CPP: 'cl', CXX: 'cl', RC: 'rc' },
  // It is `ml` or `ml64`, by which nmake runs.
  otherVariables: /^(?:AS|_NMAKE_VER)$/,
  suffixes: suffixesIn('exe obj asm c cpp cxx bas cbl for pas res rc f f90'),
  sources: { '.exe': suffixesIn('asm c cc cpp cxx'), '.obj': suffixesIn('asm c cc cpp cxx'), '.res': ['.rc'] },
};
