// What rules are read as. Each case is a rule as some platform's template, or a person, would write it.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Actions } from '../../src/actions/index';
import { actionsByProduct } from '../../src/actions/products';
import { readMakefile } from '../../src/buildfiles/make/read';

const NMAKE = '!IF 1\n!ENDIF\n';
const actionsIn = (text: string) => new Actions(readMakefile('Makefile', text));
const first = (text: string) => actionsIn(text).all()[0];

function has(text: string, expected: object) {
  const action = first(text);
  assert.equal(Object.fromEntries(Object.keys(expected).map((key) => [key, action[key]])), expected);
}

test('a compilation has its source, macros, folders and other flags, whatever their order and quotes', () => {
  const flags = `-I. -O2 -D A=1 '-DS="a b"' -I ../inc -isystem -Dir -I. -MMD -MF a.d.tmp -MT a.o`;
  has(`a.o: a.h ../a.c\n\tccache gcc ${flags} -c -o a.o ../a.c\n\ttouch a.d.tmp\n`, {
    kind: 'compile',
    language: 'c',
    product: 'a.o',
    program: 'ccache',
    tool: ['ccache', 'gcc'],
    source: '../a.c',
    defines: ['A=1', 'S="a b"'],
    includes: ['.', '../inc'],
    flags: ['-O2', '-isystem', '-Dir'],
    further: [],
  });
});

test('compilations that differ only in their files each keep their own names, wherever those stand', () => {
  for (const flags of ['-O2', '-DFILE=NAME.c', '-INAME.d', '`echo NAME.c`']) {
    const rule = `NAME.o: NAME.c\n\tcc ${flags} -MF NAME.d -c -o NAME.o NAME.c\n\tscan NAME.c > NAME.e\n`;
    const names = ['a', 'c', 'dir/b', 'E'];
    const together = actionsIn(names.map((name) => rule.replaceAll('NAME', name)).join('')).all();
    // A rule with a name beyond ASCII is always read by itself.
    const alone = first(rule.replaceAll('NAME', '\xe9'));
    const fields = ({ rule, ...rest }) => JSON.stringify(rest);
    for (const [at, name] of names.entries()) assert.is(fields(together[at]), fields(alone).replaceAll('\xe9', name));
  }
});

test('of -D and -U for one macro, the later one is kept', () => {
  has('a.o: a.c\n\tcc -DA=1 -UA -UB -DB=2 -c a.c\n', { defines: ['B=2'], flags: ['-UA'] });
});

test('a word that only a shell can work out is named, and a default stands for its variable', () => {
  has('a.o: a.c\n\t$${TOOL:-ccache cc} `flags x` -I$$HOME/inc -c -o a.o a.c\n', {
    kind: 'compile',
    program: 'ccache',
    unexpanded: ['`flags x`', '-I$HOME/inc'],
  });
});

test("Microsoft's compiler takes slashes, and -MT is its runtime library", () => {
  const flags = '/Zi -MT /I "." -I"..\\inc" -D"DIR=\\"C:\\a b\\"" -fomit-frame-pointer -I""';
  const scan = 'cmd /C "cl /Zs /showIncludes "..\\x\\a.c" > x\\a.d 2>&1"';
  const text = `${NMAKE}x\\a.obj: ..\\x\\a.c\n\t"cl" ${flags} -c /Fox\\a.obj "..\\x\\a.c"\n\t${scan}\n`;
  has(text, {
    kind: 'compile',
    product: 'x/a.obj',
    source: '../x/a.c',
    defines: ['DIR="C:\\a b"'],
    includes: ['.', '../inc'],
    flags: ['/Zi', '-MT', '-fomit-frame-pointer'],
  });
  assert.equal(first(text).further[0].printsTo, 'x\\a.d');
});

test('assembler is followed through a preprocessor of its own', () => {
  has('a.o: a.s\n\tas --64 -o a.o a.s\n', { kind: 'assemble', source: 'a.s', flags: ['--64'] });
  const text = `${NMAKE}a.obj: a.S\n\tcl /EP -DX "a.S" > a.obj.asm\n\tnasm -f win32 -o a.obj a.obj.asm\n`;
  has(text, { kind: 'assemble', program: 'nasm', source: 'a.S', flags: ['-f', 'win32'], command: 1 });
  assert.equal(first(text).preprocessing.defines, ['X']);
});

test('an archive has the members of all its commands', () => {
  const text = 'libx.a: a.o b.o\n\trm -f libx.a\n\tar qc libx.a a.o\n\tar qc libx.a b.o\n\tranlib libx.a || echo no\n';
  has(text, { kind: 'archive', members: ['a.o', 'b.o'] });
  assert.equal(
    first(text).further.map(({ program }) => program),
    ['ar', 'ranlib'],
  );
  has(`${NMAKE}x.lib: a.obj b.obj\n\tlib /out:x.lib @<<\na.obj\nb.obj\n<<\n`, { members: ['a.obj', 'b.obj'] });
});

const NAMINGS = [
  ['-Wl,-soname=libx.so.1 -Wl,--version-script=x.ld', []],
  ['-Wl,-z,defs,-soname,libx.so.1,--version-script,x.ld,-O1', ['-Wl,-z,defs,-O1']],
  ['-Xlinker -soname -Xlinker libx.so.1 -Xlinker -x -Wl,--version-script -Wl,x.ld', ['-Xlinker', '-x']],
  ['-Wl,+h,libx.so.1 -Wl,-bE:x.ld', []],
  ['-h libx.so.1 -Wl,-M,x.ld', []],
  ['-Wxld="-soname libx.so.1" -exported_symbols_list x.ld', []],
  ['-O -L. -Wl,-hlibx.so.1 -Wxld_obey=x.ld', ['-O', '-L.']],
];
for (const [naming, flags] of NAMINGS) {
  test(`a link has its soname and export list: ${naming}`, () => {
    has(`libx.so.1: a.o liby.a x.ld\n\tcc ${naming} -o libx.so.1 a.o liby.a -l m\n`, {
      kind: 'link',
      isShared: true,
      soname: 'libx.so.1',
      exportLists: ['x.ld'],
      objects: ['a.o'],
      libraries: ['liby.a', '-lm'],
      flags,
    });
  });
}

test('a link is read through its response file, and an import library is its work too', () => {
  const actions = actionsIn(
    'x.dll.a: x.dll\nx.dll: x.args\n\tgcc -shared -Wl,--out-implib=x.dll.a -o x.dll x.def @x.args\n' +
      'x.args: a.o b.o\n\trm -f x.args\n\techo a.o >> x.args\n\techo b.o >> x.args\n',
  );
  const link = actions.making('x.dll');
  assert.equal([link.objects, link.exportLists, link.importLibrary], [['a.o', 'b.o'], ['x.def'], 'x.dll.a']);
  assert.is(actions.making('x.dll.a'), link);
  const borland = `${NMAKE}x.dll: a.obj\n\tcmd /C "ilink32 -Tpd @<< || (DEL /Q x.* & EXIT 1)"\na.obj +\n,x.dll,, +\ny.lib +\n,x.def,\n<<\n`;
  has(borland, { kind: 'link', objects: ['a.obj'], libraries: ['y.lib'], exportLists: ['x.def'], further: [] });
});

test('a rule may be named for the link that it makes to its library', () => {
  const text = 'libx.so: a.o\n\tcc -shared -o libx.so.1 a.o\n\tif [ a != b ]; then ln -s libx.so.1 libx.so; fi\n';
  has(text, { kind: 'link', product: 'libx.so.1' });
});

test('a generator prints its file, or is given its name', () => {
  has('x.h: x.h.in\n\tperl -I. "-Mdata" fill.pl -oMakefile x.h.in > x.h\n', {
    kind: 'generate',
    generator: 'fill.pl',
    generatorArgs: ['-oMakefile', 'x.h.in'],
    printsTo: 'x.h',
  });
  has('x.s: x.pl\n\tCC="a b" perl x.pl elf -c x.s\n', { kind: 'generate', generator: 'x.pl', env: { CC: 'a b' } });
  has('x.c: tool\n\t./tool --out=x.c\n', { kind: 'generate', generator: 'tool' });
  has('x.s: x.S\n\tcc -DA -E x.S | grep -v line > x.s\n', { kind: 'generate', generator: 'x.S' });
  has(`${NMAKE}x.asm: x.pl\n\tcmd /C "set "ASM=nasm" & perl x.pl x.asm.i"\n\tmove /Y x.asm.i x.asm\n`, {
    kind: 'generate',
    env: { ASM: 'nasm' },
  });
});

test('copies and links have their source', () => {
  has('d/a.h: a.h\n\tcp -p a.h d\n', { kind: 'copy', source: 'a.h' });
  has('libx.so: libx.so.1\n\trm -f libx.so && ln -sf libx.so.1 libx.so\n', { kind: 'link-to', source: 'libx.so.1' });
});

const NOT_UNDERSTOOD = [
  'a.o: a.c\n\tcd sub && cc -c a.c',
  'a.o: a.c\n\tcc -c -o b.o a.c',
  'a.o: a.c\n\tif test -n "$$X"; then cc -c a.c; fi',
  'a.o: a.c\n\tcc -DN=$$((1 + 2)) -c a.c',
  'a.o: a.c\n\tsh -c "build a.c"',
  'a.txt: a.c\n\twc -c a.c',
  'a.out: a.c\n\tcc -o a.out a.c',
  'a.bin: a.o\n\tobjcopy a.o b.bin',
  'a.h: b.h',
];
for (const text of NOT_UNDERSTOOD) {
  test(`what is not understood is other: ${JSON.stringify(text)}`, () => has(`${text}\n`, { kind: 'other' }));
}

test('a goal knows the goals that it runs make for', () => {
  has('all:\n\t"$(MAKE)" depend && "$(MAKE)" _all\n', {
    kind: 'goal',
    submakes: ['depend', '_all'],
    isOnlySubmakes: true,
  });
  has('all:\n\t$(MAKE) -C sub x\n', { kind: 'goal', submakes: [], isOnlySubmakes: false });
  has('all:\n\t$(MAKE) a; $(MAKE) b\n', { submakes: ['a', 'b'], isOnlySubmakes: false });
  has('install:\n\tinstall a /b\n', { kind: 'goal', submakes: [] });
  has('tool: a.o\n\tcc -o tool a.o\n', { kind: 'link', isShared: false });
});

test('a name from build.info finds its file under the extension of the platform', () => {
  const actions = actionsIn(
    `${NMAKE}a\\x.asm: x.pl\n\tperl x.pl a\\x.asm\na\\x.obj: a\\x.asm\n\tnasm -o a\\x.obj a\\x.asm\n`,
  );
  assert.equal(
    ['a/x.s', 'a/x.o', 'a/x.c'].map((name) => actions.makingAnyFormOf(name)?.product),
    ['a/x.asm', 'a/x.obj', undefined],
  );
});

test('the files of a product are found under any prefix, variant or name of their own', () => {
  const link = (file: string, object: string) => `${file}: ${object}\n\tcc -shared -o ${file} ${object}\n`;
  const actions = actionsIn(
    `${link('cygx-3.dll', 'x.o')}${link('libx-extra.so.1', 'y.o')}${link('libother.so', 'z.o')}` +
      'x: x.o\n\tcc -o x x.o\nlibx-extra.so: libx-extra.so.1\n\tln -s libx-extra.so.1 libx-extra.so\n' +
      'libx.pc: libx.pc.in\n\tfill libx.pc.in > libx.pc\n',
  );
  const owners = { 'x.o': ['libx', 'x'], 'y.o': ['libx-extra'], 'z.o': ['libz'] };
  const products = { libraries: ['libx', 'libx-extra', 'libz'], programs: ['x'], modules: [] };
  const found = actionsByProduct(actions, products, (object) => owners[object]);
  assert.equal(Object.fromEntries([...found].map(([name, list]) => [name, list.map(({ product }) => product)])), {
    libx: ['cygx-3.dll'],
    'libx-extra': ['libx-extra.so.1', 'libx-extra.so'],
    libz: ['libother.so'],
    x: ['x'],
  });
});

test.run();
