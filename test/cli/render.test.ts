import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { progressLine } from '../../src/cli/progress';
import { HostError } from '../../src/diagnostics/errno';
import { diagnosticsOf } from '../../src/diagnostics/from-error';
import { palette } from '../../src/diagnostics/palette';
import { renderDiagnostic } from '../../src/diagnostics/render';
import { Source } from '../../src/diagnostics/source';
import { toBytes, toText } from '../../src/text/bytes';

function excerptOf(line: string, word: string) {
  const source = new Source('f', toBytes(line));
  const place = source.placeAt(source.text.indexOf(word), word.length);
  return toText(renderDiagnostic({ severity: 'error', code: 'c', message: 'm', place }))
    .split('\n')
    .slice(1, 3);
}

test('a diagnostic gives place, cause, excerpt, notes and fix', () => {
  const source = new Source('/tree/build.info', 'IF[1]\nSORCE[a]=a.c\n');
  const diagnostic = {
    severity: 'error',
    code: 'c',
    message: 'unknown keyword\nsecond line\n',
    place: source.placeAt(6, 5),
    notes: [{ message: 'inside this', place: { file: '/other/x', line: 3 } }],
    fix: "did you mean 'SOURCE'?",
  } as const;
  const expected = `build.info:2:1: error: unknown keyword
    second line
    2 | SORCE[a]=a.c
      | ^~~~~
  /other/x:3: note: inside this
  fix: did you mean 'SOURCE'?
`;
  assert.is(renderDiagnostic(diagnostic, { cwd: '/tree' }), expected);
  const coloured = renderDiagnostic(diagnostic, { cwd: '/tree', colours: palette(true) });
  assert.match(coloured, '\x1b[31merror:');
  assert.is(coloured.replace(/\x1b\[\d+m/g, ''), expected);
});

test('the caret stays under its word after tabs, accents and wide characters', () => {
  assert.equal(excerptOf('\té 日 bad', 'bad'), ['    1 |     é 日 bad', '      |          ^~~']);
});

test('a long line is cut around the caret, and control characters do not reach the terminal', () => {
  const [line, caret] = excerptOf(`${'a'.repeat(5000)}\x1b[2J bad ${'z'.repeat(5000)}`, 'bad');
  assert.ok(line.length < 120);
  assert.match(line, '?[2J bad');
  assert.is(caret.indexOf('^'), line.indexOf('bad'));
});

test('errors of the system and bugs become diagnostics', () => {
  assert.is(diagnosticsOf(new HostError('ENOSPC', '/b/x'))[0].message, "cannot use '/b/x': No space left on device");
  assert.is(diagnosticsOf(new TypeError('oops'))[0].code, 'internal-error');
});

test('the progress line shows the share done and the time left', () => {
  assert.is(progressLine({ label: 'gcc', count: [1, 4] }, 2000), '[######..................] 1/4  6 s left  gcc');
});

test.run();
