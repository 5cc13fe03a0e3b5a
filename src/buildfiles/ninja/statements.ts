// Cuts a Ninja file into statements, without comments and line continuations.

export interface NinjaStatement {
  readonly offset: number;
  readonly head: string;
  readonly indented: string[];
}

function isContinued(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '$') start--;
  return (line.length - start) % 2 === 1;
}

export function statementsOf(text: string): NinjaStatement[] {
  const statements: NinjaStatement[] = [];
  let [start, next, joined] = [0, 0, ''];
  for (const written of text.split('\n')) {
    if (joined === '') start = next;
    next += written.length + 1;
    if (joined === '' && /^ *(?:#|$)/.test(written)) continue;
    const line = joined === '' ? written : written.replace(/^ +/, '');
    if (isContinued(line)) {
      joined += line.slice(0, -1);
      continue;
    }
    const whole = joined + line;
    joined = '';
    if (whole[0] === ' ') statements.at(-1)?.indented.push(whole);
    else statements.push({ offset: start, head: whole, indented: [] });
  }
  return statements;
}
