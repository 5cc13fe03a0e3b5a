# Written by unigen for the target amended. Edits are lost at the next generation.

SRCDIR = ../..
BLDDIR = .
INSTALLTOP = /usr/local
bindir = $(INSTALLTOP)/bin
libdir = $(INSTALLTOP)/lib
moduledir = $(libdir)/modules
includedir = $(INSTALLTOP)/include

CROSS_COMPILE =
CC = $(CROSS_COMPILE)cc
CXX = $(CROSS_COMPILE)c++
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
LDLIBS = -lm
ARFLAGS = r

LIB_CPPFLAGS = -DFIRST -DBASE -DELF -DEXTRA=1 $(CPPFLAGS)
LIB_CFLAGS = -Wall -O2 -pipe -pthread -m32 $(CFLAGS)
LIB_CXXFLAGS = -Wall -O2 -pipe -pthread -m32 $(CXXFLAGS)
LIB_ASFLAGS = $(ASFLAGS)
LIB_LDFLAGS = -Lbase -shared $(LDFLAGS)
LIB_EX_LIBS = -lfirst -lbase -ldl -llast $(LDLIBS)

DSO_CPPFLAGS = -DFIRST -DBASE -DELF -DEXTRA=1 $(CPPFLAGS)
DSO_CFLAGS = -Wall -O2 -pipe -pthread -m32 $(CFLAGS)
DSO_CXXFLAGS = -Wall -O2 -pipe -pthread -m32 $(CXXFLAGS)
DSO_ASFLAGS = $(ASFLAGS)
DSO_LDFLAGS = -Lbase -shared $(LDFLAGS)
DSO_EX_LIBS = -lfirst -lbase -ldl -llast $(LDLIBS)

BIN_CPPFLAGS = -DFIRST -DBASE -DELF -DEXTRA=1 $(CPPFLAGS)
BIN_CFLAGS = -Wall -O2 -pipe -pthread -m32 $(CFLAGS)
BIN_CXXFLAGS = -Wall -O2 -pipe -pthread -m32 $(CXXFLAGS)
BIN_ASFLAGS = $(ASFLAGS)
BIN_LDFLAGS = -Lbase $(LDFLAGS)
BIN_EX_LIBS = -lfirst -lbase -ldl -llast $(LDLIBS)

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

build_libs: lib/libcore.a lib/libnet.a lib/libtop.a lib/libzip.a lib/libcore.so lib/libnet.so lib/libtop.so

build_modules: extras/plugin.so

build_programs: app/dynamic app/static

lib/libcore.a: lib/libcore-lib-unit.o
	rm -f lib/libcore.a
	$(AR) $(ARFLAGS) lib/libcore.a lib/libcore-lib-unit.o
	$(RANLIB) lib/libcore.a
	$(RECEIPT)

lib/libnet.a: lib/libnet-lib-unit.o
	rm -f lib/libnet.a
	$(AR) $(ARFLAGS) lib/libnet.a lib/libnet-lib-unit.o
	$(RANLIB) lib/libnet.a
	$(RECEIPT)

lib/libtop.a: lib/libtop-lib-unit.o
	rm -f lib/libtop.a
	$(AR) $(ARFLAGS) lib/libtop.a lib/libtop-lib-unit.o
	$(RANLIB) lib/libtop.a
	$(RECEIPT)

lib/libzip.a: lib/libzip-lib-unit.o
	rm -f lib/libzip.a
	$(AR) $(ARFLAGS) lib/libzip.a lib/libzip-lib-unit.o
	$(RANLIB) lib/libzip.a
	$(RECEIPT)

lib/libcore.so: lib/libcore-shlib-unit.o
	$(LINK_C) $(LIB_CFLAGS) $(SHARED_CFLAGS) $(LIB_LDFLAGS) -Wl,-soname,libcore.so -o lib/libcore.so lib/libcore-shlib-unit.o $(PLIB_LDFLAGS) $(LIB_EX_LIBS)
	$(RECEIPT)

lib/libnet.so: lib/libnet-shlib-unit.o lib/libcore.so
	$(LINK_C) $(LIB_CFLAGS) $(SHARED_CFLAGS) $(LIB_LDFLAGS) -Wl,-soname,libnet.so '-Wl,-rpath,$$ORIGIN' -o lib/libnet.so lib/libnet-shlib-unit.o $(PLIB_LDFLAGS) lib/libcore.so $(LIB_EX_LIBS)
	$(RECEIPT)

lib/libtop.so: lib/libtop-shlib-unit.o lib/libnet.so lib/libzip.a lib/libcore.so
	$(LINK_C) $(LIB_CFLAGS) $(SHARED_CFLAGS) $(LIB_LDFLAGS) -Wl,-soname,libtop.so '-Wl,-rpath,$$ORIGIN' -o lib/libtop.so lib/libtop-shlib-unit.o $(PLIB_LDFLAGS) lib/libnet.so lib/libzip.a lib/libcore.so $(LIB_EX_LIBS)
	$(RECEIPT)

extras/plugin.so: lib/plugin-dso-unit.o lib/libnet.so lib/libcore.so
	$(LINK_C) $(DSO_CFLAGS) $(MODULE_CFLAGS) $(DSO_LDFLAGS) '-Wl,-rpath,$$ORIGIN/../lib' '-Wl,-rpath,$$ORIGIN/..' -o extras/plugin.so lib/plugin-dso-unit.o $(PLIB_LDFLAGS) lib/libnet.so lib/libcore.so $(DSO_EX_LIBS)
	$(RECEIPT)

app/dynamic: app/dynamic-bin-main.o lib/libtop.so lib/libnet.so lib/libzip.a lib/libcore.so
	$(LINK_C) $(BIN_CFLAGS) $(BIN_LDFLAGS) '-Wl,-rpath,$$ORIGIN/../lib' -o app/dynamic app/dynamic-bin-main.o $(PLIB_LDFLAGS) lib/libtop.so lib/libnet.so lib/libzip.a lib/libcore.so $(BIN_EX_LIBS)
	$(RECEIPT)

app/static: app/static-bin-main.o lib/libtop.a lib/libnet.so lib/libzip.a lib/libcore.so
	$(LINK_C) $(BIN_CFLAGS) $(BIN_LDFLAGS) '-Wl,-rpath,$$ORIGIN/../lib' -o app/static app/static-bin-main.o $(PLIB_LDFLAGS) lib/libtop.a lib/libnet.so lib/libzip.a lib/libcore.so $(BIN_EX_LIBS)
	$(RECEIPT)

build_generated:

lib/libcore-shlib-unit.o: ../../lib/unit.c
	$(CC) -DNARROW -DNESTED -DWIDTH=32 $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libcore-shlib-unit.d -c -o lib/libcore-shlib-unit.o ../../lib/unit.c

lib/libcore-lib-unit.o: ../../lib/unit.c
	$(CC) -DNARROW -DNESTED -DWIDTH=32 $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libcore-lib-unit.d -c -o lib/libcore-lib-unit.o ../../lib/unit.c

lib/libnet-shlib-unit.o: ../../lib/unit.c
	$(CC) $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libnet-shlib-unit.d -c -o lib/libnet-shlib-unit.o ../../lib/unit.c

lib/libnet-lib-unit.o: ../../lib/unit.c
	$(CC) $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libnet-lib-unit.d -c -o lib/libnet-lib-unit.o ../../lib/unit.c

lib/libtop-shlib-unit.o: ../../lib/unit.c
	$(CC) -Iextras -Iapp -Ilib -I../../extras -I../../app -I../../lib $(SHARED_CPPFLAGS) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libtop-shlib-unit.d -c -o lib/libtop-shlib-unit.o ../../lib/unit.c

lib/libtop-lib-unit.o: ../../lib/unit.c
	$(CC) -Iextras -Iapp -Ilib -I../../extras -I../../app -I../../lib $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libtop-lib-unit.d -c -o lib/libtop-lib-unit.o ../../lib/unit.c

lib/libzip-lib-unit.o: ../../lib/unit.c
	$(CC) $(LIB_CPPFLAGS) $(SHARED_CFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libzip-lib-unit.d -c -o lib/libzip-lib-unit.o ../../lib/unit.c

lib/plugin-dso-unit.o: ../../lib/unit.c
	$(CC) $(MODULE_CPPFLAGS) $(DSO_CPPFLAGS) $(MODULE_CFLAGS) $(DSO_CFLAGS) -MMD -MP -MF lib/plugin-dso-unit.d -c -o lib/plugin-dso-unit.o ../../lib/unit.c

app/dynamic-bin-main.o: ../../app/main.c
	$(CC) -DTRACE $(BIN_CPPFLAGS) $(BIN_CFLAGS) -MMD -MP -MF app/dynamic-bin-main.d -c -o app/dynamic-bin-main.o ../../app/main.c

app/static-bin-main.o: ../../app/main.c
	$(CC) $(BIN_CPPFLAGS) $(BIN_CFLAGS) -MMD -MP -MF app/static-bin-main.d -c -o app/static-bin-main.o ../../app/main.c

install: all
	$(INSTALL) -d "$$DESTDIR"$(libdir)
	$(INSTALL) -d "$$DESTDIR"$(moduledir)
	$(INSTALL) -d "$$DESTDIR"$(bindir)
	$(INSTALL) -m 644 lib/libcore.a "$$DESTDIR"$(libdir)/libcore.a
	$(INSTALL) -m 644 lib/libnet.a "$$DESTDIR"$(libdir)/libnet.a
	$(INSTALL) -m 644 lib/libtop.a "$$DESTDIR"$(libdir)/libtop.a
	$(INSTALL) -m 755 lib/libcore.so "$$DESTDIR"$(libdir)/libcore.so
	$(INSTALL) -m 755 lib/libnet.so "$$DESTDIR"$(libdir)/libnet.so
	$(INSTALL) -m 755 lib/libtop.so "$$DESTDIR"$(libdir)/libtop.so
	$(INSTALL) -m 755 extras/plugin.so "$$DESTDIR"$(moduledir)/plugin.so
	$(INSTALL) -m 755 app/dynamic "$$DESTDIR"$(bindir)/dynamic
	$(INSTALL) -m 755 app/static "$$DESTDIR"$(bindir)/static
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; printf 'install %s\n' "$$DESTDIR"$(includedir)/"$$h" && $(INSTALL) -d "$$(dirname "$$DESTDIR"$(includedir)/"$$h")" && $(INSTALL) -m 644 $(SRCDIR)/include/"$$h" "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi
	@[ -d $(SRCDIR)/include ] || echo 'no headers are installed: those in the tree'\''s top folder '\''include'\'' would be'

uninstall:
	rm -f "$$DESTDIR"$(libdir)/libcore.a
	rm -f "$$DESTDIR"$(libdir)/libnet.a
	rm -f "$$DESTDIR"$(libdir)/libtop.a
	rm -f "$$DESTDIR"$(libdir)/libcore.so
	rm -f "$$DESTDIR"$(libdir)/libnet.so
	rm -f "$$DESTDIR"$(libdir)/libtop.so
	rm -f "$$DESTDIR"$(moduledir)/plugin.so
	rm -f "$$DESTDIR"$(bindir)/dynamic
	rm -f "$$DESTDIR"$(bindir)/static
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; rm -f "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi

clean:
	rm -f lib/libcore.a lib/libnet.a lib/libtop.a lib/libzip.a lib/libcore.so lib/libnet.so lib/libtop.so extras/plugin.so app/dynamic app/static lib/libcore-shlib-unit.o lib/libcore-lib-unit.o lib/libnet-shlib-unit.o lib/libnet-lib-unit.o lib/libtop-shlib-unit.o lib/libtop-lib-unit.o lib/libzip-lib-unit.o lib/plugin-dso-unit.o app/dynamic-bin-main.o app/static-bin-main.o lib/libcore-shlib-unit.d lib/libcore-lib-unit.d lib/libnet-shlib-unit.d lib/libnet-lib-unit.d lib/libtop-shlib-unit.d lib/libtop-lib-unit.d lib/libzip-lib-unit.d lib/plugin-dso-unit.d app/dynamic-bin-main.d app/static-bin-main.d

distclean: clean
	@for f in Makefile build.ninja compile_commands.json configdata.pm; do if [ -f "$$f" ] && [ ! -h "$$f" ] && { head -n 1 "$$f" | grep -q '^# Written by unigen' || grep -qxF -e "$$(printf '%s %s %s\n' $$(cksum < "$$f") "$${f#./}")" .unigen/receipts; }; then rm -f "$$f"; fi; done
	rm -rf .unigen

# Once a run, even if an input is dated in the future. An input that is gone counts as changed.
ifndef MAKE_RESTARTS
Makefile: ../../build.info ../../lib/build.info ../../app/build.info ../../extras/build.info ../../Configurations/10-layers.conf
	unigen generate --source=../.. --perl=perl reconfigure
	@touch Makefile
../../build.info:
../../lib/build.info:
../../app/build.info:
../../extras/build.info:
../../Configurations/10-layers.conf:
endif

-include .unigen/commands.mk
-include lib/libcore-shlib-unit.d
-include lib/libcore-lib-unit.d
-include lib/libnet-shlib-unit.d
-include lib/libnet-lib-unit.d
-include lib/libtop-shlib-unit.d
-include lib/libtop-lib-unit.d
-include lib/libzip-lib-unit.d
-include lib/plugin-dso-unit.d
-include app/dynamic-bin-main.d
-include app/static-bin-main.d
