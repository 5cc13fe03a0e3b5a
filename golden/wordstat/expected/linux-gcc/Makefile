# Written by unigen for the target linux-gcc. Edits are lost at the next generation.

SRCDIR = ../..
BLDDIR = .
INSTALLTOP = /usr/local
bindir = $(INSTALLTOP)/bin
libdir = $(INSTALLTOP)/lib
moduledir = $(libdir)/modules
includedir = $(INSTALLTOP)/include

CROSS_COMPILE =
CC = $(CROSS_COMPILE)gcc
CXX = $(CROSS_COMPILE)g++
CPP = $(CC) -E
AS =
LINK_C = $(CC)
LINK_CXX = $(CXX)
AR = $(CROSS_COMPILE)ar
RANLIB = $(CROSS_COMPILE)ranlib
PERL = perl
PERLASM_SCHEME =
INSTALL = install
CPPFLAGS =
CFLAGS =
CXXFLAGS =
ASFLAGS =
LDFLAGS =
LDLIBS =
ARFLAGS = r

LIB_CPPFLAGS = -DNDEBUG $(CPPFLAGS)
LIB_CFLAGS = -Wall -Wextra -O2 -pthread $(CFLAGS)
LIB_CXXFLAGS = -Wall -Wextra -O2 -pthread $(CXXFLAGS)
LIB_ASFLAGS = $(ASFLAGS)
LIB_LDFLAGS = -shared $(LDFLAGS)
LIB_EX_LIBS = $(LDLIBS)

DSO_CPPFLAGS = -DNDEBUG $(CPPFLAGS)
DSO_CFLAGS = -Wall -Wextra -O2 -pthread $(CFLAGS)
DSO_CXXFLAGS = -Wall -Wextra -O2 -pthread $(CXXFLAGS)
DSO_ASFLAGS = $(ASFLAGS)
DSO_LDFLAGS = -shared $(LDFLAGS)
DSO_EX_LIBS = $(LDLIBS)

BIN_CPPFLAGS = -DNDEBUG $(CPPFLAGS)
BIN_CFLAGS = -Wall -Wextra -O2 -pthread $(CFLAGS)
BIN_CXXFLAGS = -Wall -Wextra -O2 -pthread $(CXXFLAGS)
BIN_ASFLAGS = $(ASFLAGS)
BIN_LDFLAGS = $(LDFLAGS)
BIN_EX_LIBS = -ldl $(LDLIBS)

SHARED_CPPFLAGS =
SHARED_CFLAGS = -fPIC
SHARED_CXXFLAGS = -fPIC
MODULE_CPPFLAGS =
MODULE_CFLAGS = -fPIC
MODULE_CXXFLAGS = -fPIC
PLIB_LDFLAGS =

RECEIPT =
.SUFFIXES:
.DELETE_ON_ERROR:
.PHONY: all build_sw build_libs build_modules build_programs build_generated install uninstall clean distclean

all: build_libs build_modules build_programs build_generated

build_sw: all

build_libs: lib/libwordstat.a lib/libwordstat.so.1 lib/libwordstat.so

build_modules: modules/bars.so

build_programs: app/wordstat tools/mktable tools/wordstat-config

lib/libwordstat.a: lib/libwordstat-lib-scan.o lib/libwordstat-lib-stop.o lib/libwordstat-lib-stop_words.o
	rm -f lib/libwordstat.a
	$(AR) $(ARFLAGS) lib/libwordstat.a lib/libwordstat-lib-scan.o lib/libwordstat-lib-stop.o lib/libwordstat-lib-stop_words.o
	$(RANLIB) lib/libwordstat.a
	$(RECEIPT)

lib/libwordstat.so.1: lib/libwordstat-shlib-scan.o lib/libwordstat-shlib-stop.o lib/libwordstat-shlib-stop_words.o
	$(LINK_C) $(LIB_CFLAGS) $(SHARED_CFLAGS) $(LIB_LDFLAGS) -Wl,-soname,libwordstat.so.1 -o lib/libwordstat.so.1 lib/libwordstat-shlib-scan.o lib/libwordstat-shlib-stop.o lib/libwordstat-shlib-stop_words.o $(PLIB_LDFLAGS) $(LIB_EX_LIBS)
	$(RECEIPT)

lib/libwordstat.so: lib/libwordstat.so.1
	ln -sf libwordstat.so.1 lib/libwordstat.so

modules/bars.so: modules/bars-dso-bars.o lib/libwordstat.so.1
	$(LINK_C) $(DSO_CFLAGS) $(MODULE_CFLAGS) $(DSO_LDFLAGS) '-Wl,-rpath,$$ORIGIN/../lib' '-Wl,-rpath,$$ORIGIN/..' -o modules/bars.so modules/bars-dso-bars.o $(PLIB_LDFLAGS) lib/libwordstat.so.1 $(DSO_EX_LIBS)
	$(RECEIPT)

app/wordstat: app/wordstat-bin-main_cc.o lib/libwordstat.so.1
	$(LINK_CXX) $(BIN_CXXFLAGS) $(BIN_LDFLAGS) '-Wl,-rpath,$$ORIGIN/../lib' -o app/wordstat app/wordstat-bin-main_cc.o $(PLIB_LDFLAGS) lib/libwordstat.so.1 $(BIN_EX_LIBS)
	$(RECEIPT)

tools/mktable: tools/mktable-bin-mktable.o
	$(LINK_C) $(BIN_CFLAGS) $(BIN_LDFLAGS) -o tools/mktable tools/mktable-bin-mktable.o $(PLIB_LDFLAGS) $(BIN_EX_LIBS)
	$(RECEIPT)

tools/wordstat-config: .unigen/filled/tools/wordstat-config/wordstat-config.in
	rm -f tools/wordstat-config
	cat .unigen/filled/tools/wordstat-config/wordstat-config.in > tools/wordstat-config
	chmod a+x tools/wordstat-config
	$(RECEIPT)

lib/stop_words.c: tools/mktable ../../data/stop-words.txt
	./tools/mktable ../../lib/../data/stop-words.txt > lib/stop_words.c
	$(RECEIPT)

include/wordstat/config.h: .unigen/filled/include/wordstat/config.h/config.h.in
	cp .unigen/filled/include/wordstat/config.h/config.h.in include/wordstat/config.h
	$(RECEIPT)

build_generated: include/wordstat/config.h

lib/libwordstat-shlib-scan.o: ../../lib/scan.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-shlib-scan.d -c -o lib/libwordstat-shlib-scan.o ../../lib/scan.c

lib/libwordstat-shlib-stop.o: ../../lib/stop.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-shlib-stop.d -c -o lib/libwordstat-shlib-stop.o ../../lib/stop.c

lib/libwordstat-shlib-stop_words.o: lib/stop_words.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-shlib-stop_words.d -c -o lib/libwordstat-shlib-stop_words.o lib/stop_words.c

lib/libwordstat-lib-scan.o: ../../lib/scan.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-lib-scan.d -c -o lib/libwordstat-lib-scan.o ../../lib/scan.c

lib/libwordstat-lib-stop.o: ../../lib/stop.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-lib-stop.d -c -o lib/libwordstat-lib-stop.o ../../lib/stop.c

lib/libwordstat-lib-stop_words.o: lib/stop_words.c | build_generated
	$(CC) -Iinclude -Ilib -I../../include -I../../lib $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libwordstat-lib-stop_words.d -c -o lib/libwordstat-lib-stop_words.o lib/stop_words.c

modules/bars-dso-bars.o: ../../modules/bars.c | build_generated
	$(CC) -Iinclude -I../../include $(MODULE_CPPFLAGS) $(DSO_CPPFLAGS) $(MODULE_CFLAGS) $(DSO_CFLAGS) -MMD -MP -MF modules/bars-dso-bars.d -c -o modules/bars-dso-bars.o ../../modules/bars.c

app/wordstat-bin-main_cc.o: ../../app/main.cpp | build_generated
	$(CXX) -Iinclude -I../../include $(BIN_CPPFLAGS) $(BIN_CXXFLAGS) -MMD -MP -MF app/wordstat-bin-main_cc.d -c -o app/wordstat-bin-main_cc.o ../../app/main.cpp

tools/mktable-bin-mktable.o: ../../tools/mktable.c | build_generated
	$(CC) $(BIN_CPPFLAGS) $(BIN_CFLAGS) -MMD -MP -MF tools/mktable-bin-mktable.d -c -o tools/mktable-bin-mktable.o ../../tools/mktable.c

install: all
	$(INSTALL) -d "$$DESTDIR"$(libdir)
	$(INSTALL) -d "$$DESTDIR"$(moduledir)
	$(INSTALL) -d "$$DESTDIR"$(bindir)
	$(INSTALL) -m 644 lib/libwordstat.a "$$DESTDIR"$(libdir)/libwordstat.a
	$(INSTALL) -m 755 lib/libwordstat.so.1 "$$DESTDIR"$(libdir)/libwordstat.so.1
	ln -sf libwordstat.so.1 "$$DESTDIR"$(libdir)/libwordstat.so
	$(INSTALL) -m 755 modules/bars.so "$$DESTDIR"$(moduledir)/bars.so
	$(INSTALL) -m 755 app/wordstat "$$DESTDIR"$(bindir)/wordstat
	$(INSTALL) -m 755 tools/wordstat-config "$$DESTDIR"$(bindir)/wordstat-config
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; printf 'install %s\n' "$$DESTDIR"$(includedir)/"$$h" && $(INSTALL) -d "$$(dirname "$$DESTDIR"$(includedir)/"$$h")" && $(INSTALL) -m 644 $(SRCDIR)/include/"$$h" "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi
	$(INSTALL) -d "$$DESTDIR"$(includedir)/wordstat
	$(INSTALL) -m 644 include/wordstat/config.h "$$DESTDIR"$(includedir)/wordstat/config.h

uninstall:
	rm -f "$$DESTDIR"$(libdir)/libwordstat.a
	rm -f "$$DESTDIR"$(libdir)/libwordstat.so.1
	rm -f "$$DESTDIR"$(libdir)/libwordstat.so
	rm -f "$$DESTDIR"$(moduledir)/bars.so
	rm -f "$$DESTDIR"$(bindir)/wordstat
	rm -f "$$DESTDIR"$(bindir)/wordstat-config
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; rm -f "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi
	rm -f "$$DESTDIR"$(includedir)/wordstat/config.h

clean:
	rm -f lib/libwordstat.a lib/libwordstat.so.1 lib/libwordstat.so modules/bars.so app/wordstat tools/mktable tools/wordstat-config lib/stop_words.c include/wordstat/config.h lib/libwordstat-shlib-scan.o lib/libwordstat-shlib-stop.o lib/libwordstat-shlib-stop_words.o lib/libwordstat-lib-scan.o lib/libwordstat-lib-stop.o lib/libwordstat-lib-stop_words.o modules/bars-dso-bars.o app/wordstat-bin-main_cc.o tools/mktable-bin-mktable.o lib/libwordstat-shlib-scan.d lib/libwordstat-shlib-stop.d lib/libwordstat-shlib-stop_words.d lib/libwordstat-lib-scan.d lib/libwordstat-lib-stop.d lib/libwordstat-lib-stop_words.d modules/bars-dso-bars.d app/wordstat-bin-main_cc.d tools/mktable-bin-mktable.d

distclean: clean
	@for f in Makefile build.ninja compile_commands.json configdata.pm; do if [ -f "$$f" ] && [ ! -h "$$f" ] && { head -n 1 "$$f" | grep -q '^# Written by unigen' || grep -qxF -e "$$(printf '%s %s %s\n' $$(cksum < "$$f") "$${f#./}")" .unigen/receipts; }; then rm -f "$$f"; fi; done
	rm -rf .unigen

# Once a run, even if an input is dated in the future. An input that is gone counts as changed.
ifndef MAKE_RESTARTS
Makefile: ../../build.info ../../lib/build.info ../../app/build.info ../../modules/build.info ../../tools/build.info ../../Configurations/10-base.conf ../../Configurations/20-targets.yaml ../../tools/wordstat-config.in ../../include/wordstat/config.h.in
	unigen generate --source=../.. --backend=ninja --perl=perl reconfigure
	@touch Makefile
../../build.info:
../../lib/build.info:
../../app/build.info:
../../modules/build.info:
../../tools/build.info:
../../Configurations/10-base.conf:
../../Configurations/20-targets.yaml:
../../tools/wordstat-config.in:
../../include/wordstat/config.h.in:
endif

-include .unigen/commands.mk
-include lib/libwordstat-shlib-scan.d
-include lib/libwordstat-shlib-stop.d
-include lib/libwordstat-shlib-stop_words.d
-include lib/libwordstat-lib-scan.d
-include lib/libwordstat-lib-stop.d
-include lib/libwordstat-lib-stop_words.d
-include modules/bars-dso-bars.d
-include app/wordstat-bin-main_cc.d
-include tools/mktable-bin-mktable.d
