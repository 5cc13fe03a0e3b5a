import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { brief, errorsOf, resolve } from './support';

const errors = (files: Parameters<typeof resolve>[0], name?: string) => errorsOf(() => resolve(files, name)).map(brief);
const warnings = (text: string) => resolve(text).warnings.map(brief);

test('a misspelt target, and a template used as one', () => {
  const tables = '(base => {\n template => 1 }, "linux-x86" => {})';
  assert.equal(errors(tables, 'linux-x68'), ["unknown-target unknown target 'linux-x68' | did you mean 'linux-x86'?"]);
  assert.match(errors(tables, 'base')[0], "template-as-target /c/t.conf:2 'base' is a template");
});

test('every misspelt parent is reported, with the caret under its name', () => {
  const found = errorsOf(() => resolve('(base => {}, posix => {}, t => {\n inherit_from => ["bsae", "posx"] })'));
  assert.equal(found.map(brief), [
    "unknown-parent /c/t.conf:2 't' inherits from 'bsae', which does not exist | did you mean 'base'?",
    "unknown-parent /c/t.conf:2 't' inherits from 'posx', which does not exist | did you mean 'posix'?",
  ]);
  assert.is(found[1].place?.column, 28);
});

test('a loop is shown, each link with its line', () => {
  const [loop] = errorsOf(() =>
    resolve('(t => { inherit_from => ["a"] },\n a => { inherit_from => ["b"] },\n b => { inherit_from => ["a"] })'),
  );
  assert.match(brief(loop), 'inheritance-loop /c/t.conf:3 inherit_from loop: a -> b -> a');
  assert.equal(
    loop.notes?.map(({ place }) => place?.line),
    [2],
  );
});

test('the errors of all files come together, a shadowed name with both places', () => {
  const found = errorsOf(() =>
    resolve({
      'a.conf': '(t => {})',
      'b.conf': '\n(t => {})',
      'c.conf': '(u => {\n x => nothing() })',
      'd.conf': '("odd")',
    }),
  );
  assert.equal(
    found.map(({ code, place }) => `${code} ${place?.file}:${place?.line}`),
    ['shadowed-target /c/b.conf:2', 'perl-undefined-sub /c/c.conf:2', 'bad-table /c/d.conf:1'],
  );
  assert.is(found[0].notes?.[0].place?.file, '/c/a.conf');
});

test('a sub that dies is an error at its line', () => {
  assert.equal(errors('(t => {\n cc => sub { die "no tool chain\\n" } })'), ['perl-error /c/t.conf:2 no tool chain']);
});

test('values of the wrong shape', () => {
  assert.match(
    errors('(t => {\n k => {} })')[0],
    "bad-table-value /c/t.conf:2 'k' of table 't' holds a HASH reference",
  );
  assert.match(errors('(p => {}, t => { inherit_from => "p" })')[0], 'is not a list | write inherit_from => [ "p" ]');
});

test('a define with a second macro in it', () => {
  const tables = (define: string) =>
    `(p => { defines => ["P"] }, t => { inherit_from => ["p"],\n defines => ${define} })`;
  assert.equal(warnings(tables('add("A B=2")')), [
    `define-with-space /c/t.conf:2 "A B=2" is one item of 'defines', so 'B' reaches the compiler without -D | give each macro as an item of its own: "A", "B=2"`,
  ]);
  assert.equal(resolve(tables('add("A B=2")')).values.defines, ['P', 'A B=2']);
  assert.is(warnings(tables('add(picker(default => "A=1", release => "NDEBUG"))')).length, 1);
  assert.equal(warnings(tables(`add('S="A B"', "T=unsigned long", "F(A, B)=1", "X -DY")`)), []);
});

test('a list that inheritance flattens', () => {
  assert.match(warnings('(t => { defines => add("A", "B") })')[0], /^list-flattened .* it is the string "A B"/);
  const joined = '(p => { k => ["a"] }, t => { inherit_from => ["p"],\n k => sub { join " ", @_, "b" } })';
  assert.match(warnings(joined)[0], "list-flattened /c/t.conf:2 'k' uses an inherited list as a string");
});

test('a repeated key or table', () => {
  const {
    warnings: [key],
    values,
  } = resolve('(t => { cc => "a",\n cc => "b" })');
  assert.equal([key.code, key.place?.line, key.notes?.[0].place?.line, values.cc], ['duplicate-key', 2, 1, 'b']);
  assert.match(
    warnings('my %t = (\n t => { cc => "a" },\n t => { cc => "b" });')[0],
    /:3 this file has two tables named 't'/,
  );
});

test("a misspelt key, but not a key of the project's own", () => {
  assert.equal(warnings('(t => { cfalgs => "-g", inherits_from => [], board => "x", my_flags => "y" })'), [
    "unknown-key /c/t.conf:1 table 't' has the unknown key 'cfalgs' | did you mean 'CFLAGS' or 'cflags'?",
    "unknown-key /c/t.conf:1 table 't' has the unknown key 'inherits_from' | did you mean 'inherit_from'?",
  ]);
});

test.run();
