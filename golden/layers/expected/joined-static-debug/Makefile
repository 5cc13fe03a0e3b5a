# Written by unigen for the target joined. Edits are lost at the next generation.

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
LDLIBS =
ARFLAGS = r

LIB_CPPFLAGS = -DBASE -DELF $(CPPFLAGS)
LIB_CFLAGS = -Wall -g -pipe $(CFLAGS)
LIB_CXXFLAGS = -Wall -g -pipe $(CXXFLAGS)
LIB_ASFLAGS = $(ASFLAGS)
LIB_LDFLAGS = -Lbase -shared $(LDFLAGS)
LIB_EX_LIBS = -lbase -ldl $(LDLIBS)

DSO_CPPFLAGS = -DBASE -DELF $(CPPFLAGS)
DSO_CFLAGS = -Wall -g -pipe $(CFLAGS)
DSO_CXXFLAGS = -Wall -g -pipe $(CXXFLAGS)
DSO_ASFLAGS = $(ASFLAGS)
DSO_LDFLAGS = -Lbase -shared $(LDFLAGS)
DSO_EX_LIBS = -lbase -ldl $(LDLIBS)

BIN_CPPFLAGS = -DBASE -DELF $(CPPFLAGS)
BIN_CFLAGS = -Wall -g -pipe $(CFLAGS)
BIN_CXXFLAGS = -Wall -g -pipe $(CXXFLAGS)
BIN_ASFLAGS = $(ASFLAGS)
BIN_LDFLAGS = -Lbase $(LDFLAGS)
BIN_EX_LIBS = -lbase -ldl $(LDLIBS)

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

build_libs: lib/libcore.a lib/libnet.a lib/libtop.a lib/libzip.a

build_modules:

build_programs: app/dynamic app/static

lib/libcore.a: lib/libcore-lib-unit.o lib/libcore-lib-wide.o
	rm -f lib/libcore.a
	$(AR) $(ARFLAGS) lib/libcore.a lib/libcore-lib-unit.o lib/libcore-lib-wide.o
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

app/dynamic: app/dynamic-bin-main.o lib/libtop.a lib/libnet.a lib/libzip.a lib/libcore.a
	$(LINK_C) $(BIN_CFLAGS) $(BIN_LDFLAGS) -o app/dynamic app/dynamic-bin-main.o $(PLIB_LDFLAGS) lib/libtop.a lib/libnet.a lib/libzip.a lib/libcore.a $(BIN_EX_LIBS)
	$(RECEIPT)

app/static: app/static-bin-main.o lib/libtop.a lib/libnet.a lib/libzip.a lib/libcore.a
	$(LINK_C) $(BIN_CFLAGS) $(BIN_LDFLAGS) -o app/static app/static-bin-main.o $(PLIB_LDFLAGS) lib/libtop.a lib/libnet.a lib/libzip.a lib/libcore.a $(BIN_EX_LIBS)
	$(RECEIPT)

build_generated:

lib/libcore-lib-unit.o: ../../lib/unit.c
	$(CC) -DWIDE_SINGLE -DWIDTH=64 $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libcore-lib-unit.d -c -o lib/libcore-lib-unit.o ../../lib/unit.c

lib/libcore-lib-wide.o: ../../lib/wide.c
	$(CC) -DWIDE_SINGLE -DWIDTH=64 $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libcore-lib-wide.d -c -o lib/libcore-lib-wide.o ../../lib/wide.c

lib/libnet-lib-unit.o: ../../lib/unit.c
	$(CC) $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libnet-lib-unit.d -c -o lib/libnet-lib-unit.o ../../lib/unit.c

lib/libtop-lib-unit.o: ../../lib/unit.c
	$(CC) -Iextras -Iapp -Ilib -I../../extras -I../../app -I../../lib $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libtop-lib-unit.d -c -o lib/libtop-lib-unit.o ../../lib/unit.c

lib/libzip-lib-unit.o: ../../lib/unit.c
	$(CC) $(LIB_CPPFLAGS) $(LIB_CFLAGS) -MMD -MP -MF lib/libzip-lib-unit.d -c -o lib/libzip-lib-unit.o ../../lib/unit.c

app/dynamic-bin-main.o: ../../app/main.c
	$(CC) $(BIN_CPPFLAGS) $(BIN_CFLAGS) -MMD -MP -MF app/dynamic-bin-main.d -c -o app/dynamic-bin-main.o ../../app/main.c

app/static-bin-main.o: ../../app/main.c
	$(CC) $(BIN_CPPFLAGS) $(BIN_CFLAGS) -MMD -MP -MF app/static-bin-main.d -c -o app/static-bin-main.o ../../app/main.c

install: all
	$(INSTALL) -d "$$DESTDIR"$(libdir)
	$(INSTALL) -d "$$DESTDIR"$(bindir)
	$(INSTALL) -m 644 lib/libcore.a "$$DESTDIR"$(libdir)/libcore.a
	$(INSTALL) -m 644 lib/libnet.a "$$DESTDIR"$(libdir)/libnet.a
	$(INSTALL) -m 644 lib/libtop.a "$$DESTDIR"$(libdir)/libtop.a
	$(INSTALL) -m 755 app/dynamic "$$DESTDIR"$(bindir)/dynamic
	$(INSTALL) -m 755 app/static "$$DESTDIR"$(bindir)/static
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; printf 'install %s\n' "$$DESTDIR"$(includedir)/"$$h" && $(INSTALL) -d "$$(dirname "$$DESTDIR"$(includedir)/"$$h")" && $(INSTALL) -m 644 $(SRCDIR)/include/"$$h" "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi
	@[ -d $(SRCDIR)/include ] || echo 'no headers are installed: those in the tree'\''s top folder '\''include'\'' would be'

uninstall:
	rm -f "$$DESTDIR"$(libdir)/libcore.a
	rm -f "$$DESTDIR"$(libdir)/libnet.a
	rm -f "$$DESTDIR"$(libdir)/libtop.a
	rm -f "$$DESTDIR"$(bindir)/dynamic
	rm -f "$$DESTDIR"$(bindir)/static
	@if [ -d $(SRCDIR)/include ]; then (cd $(SRCDIR)/include && find . ! -type d \( -name '*.h' -o -name '*.hh' -o -name '*.hp' -o -name '*.hpp' -o -name '*.hxx' -o -name '*.h++' \) ! -name '.*') | while IFS= read -r h; do h=$${h#./}; rm -f "$$DESTDIR"$(includedir)/"$$h" || exit 1; done; fi

clean:
	rm -f lib/libcore.a lib/libnet.a lib/libtop.a lib/libzip.a app/dynamic app/static lib/libcore-lib-unit.o lib/libcore-lib-wide.o lib/libnet-lib-unit.o lib/libtop-lib-unit.o lib/libzip-lib-unit.o app/dynamic-bin-main.o app/static-bin-main.o lib/libcore-lib-unit.d lib/libcore-lib-wide.d lib/libnet-lib-unit.d lib/libtop-lib-unit.d lib/libzip-lib-unit.d app/dynamic-bin-main.d app/static-bin-main.d

distclean: clean
	@for f in Makefile build.ninja compile_commands.json configdata.pm; do if [ -f "$$f" ] && [ ! -h "$$f" ] && { head -n 1 "$$f" | grep -q '^# Written by unigen' || grep -qxF -e "$$(printf '%s %s %s\n' $$(cksum < "$$f") "$${f#./}")" .unigen/receipts; }; then rm -f "$$f"; fi; done
	rm -rf .unigen

# Once a run, even if an input is dated in the future. An input that is gone counts as changed.
ifndef MAKE_RESTARTS
Makefile: ../../build.info ../../lib/build.info ../../app/build.info ../../Configurations/10-layers.conf
	unigen generate --source=../.. --perl=perl reconfigure
	@touch Makefile
../../build.info:
../../lib/build.info:
../../app/build.info:
../../Configurations/10-layers.conf:
endif

-include .unigen/commands.mk
-include lib/libcore-lib-unit.d
-include lib/libcore-lib-wide.d
-include lib/libnet-lib-unit.d
-include lib/libtop-lib-unit.d
-include lib/libzip-lib-unit.d
-include app/dynamic-bin-main.d
-include app/static-bin-main.d
