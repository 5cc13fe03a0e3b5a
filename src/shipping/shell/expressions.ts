// `test` and `find`, whose arguments are an expression.

import { absolutePath, childPath, lastName } from '../../host/conventions/paths';
import type { Host } from '../../host/host';
import { matcherOf } from '../../shell/patterns';
import { Unfollowable } from '../../shell/syntax';

type Predicate = (path: string) => boolean;

/** `primary` takes the words of one test off the list, or gives nothing if it does not know them. */
function readExpression(
  program: string,
  args: readonly string[],
  primary: (rest: string[]) => Predicate | undefined,
): Predicate {
  const rest = [...args];
  const refuse = (): never => {
    throw new Unfollowable(`runs ${program} ${args.join(' ')}`);
  };
  const takes = (word: string): boolean => rest[0] === word && rest.shift() !== undefined;
  const factor = (): Predicate => {
    const isCompared = rest.length > 2 && /^!?=$/.test(rest[1]);
    if (!isCompared && rest.length > 1 && takes('!')) {
      const inner = factor();
      return (path) => !inner(path);
    }
    if (isCompared || rest.length < 3 || !takes('(')) return primary(rest) ?? refuse();
    const inner = alternatives();
    return takes(')') ? inner : refuse();
  };
  const conjunction = (): Predicate => {
    const all = [factor()];
    while (takes('-a') || (program === 'find' && rest.length > 0 && rest[0] !== '-o' && rest[0] !== ')'))
      all.push(factor());
    return (path) => all.every((each) => each(path));
  };
  const alternatives = (): Predicate => {
    const any = [conjunction()];
    while (takes('-o')) any.push(conjunction());
    return (path) => any.some((each) => each(path));
  };
  const whole = alternatives();
  return rest.length === 0 ? whole : refuse();
}

/** Gives the exit status. */
export function test(host: Host, cwd: string, args: readonly string[]): number {
  const kindOf = (path: string): string | undefined => (path === '' ? undefined : host.kind(absolutePath(cwd, path)));
  const isLink = (path: string): boolean => host.readLink(absolutePath(cwd, path)) !== undefined;
  const unary = new Map<string, Predicate>([
    ['-n', (text) => text !== ''],
    ['-z', (text) => text === ''],
    ...['-e', '-r', '-w'].map((name): [string, Predicate] => [name, (path) => kindOf(path) !== undefined]),
    ['-f', (path) => kindOf(path) === 'file'],
    ['-d', (path) => kindOf(path) === 'folder'],
    ['-h', isLink],
    ['-L', isLink],
  ]);
  const answer = (rest: string[]): boolean | undefined => {
    if (rest.length > 2 && /^!?=$/.test(rest[1])) {
      const [left, operator, right] = rest.splice(0, 3);
      return (left === right) === (operator === '=');
    }
    const check = rest.length > 1 ? unary.get(rest[0]) : undefined;
    return check ? check(rest.splice(0, 2)[1]) : rest.length === 0 ? undefined : rest.shift() !== '';
  };
  if (args.length === 0) return 1;
  const holds = readExpression('test', args, (rest) => {
    const value = answer(rest);
    return value === undefined ? undefined : () => value;
  });
  return holds('') ? 0 : 1;
}

/** Gives what it prints. */
export function find(host: Host, cwd: string, args: readonly string[]): string {
  const typeOf = (path: string): string => {
    const absolute = absolutePath(cwd, path);
    return host.readLink(absolute) !== undefined ? 'l' : host.kind(absolute) === 'folder' ? 'd' : 'f';
  };
  const end = args.findIndex((arg) => /^[-!(]/.test(arg));
  const matches =
    end < 0
      ? (): boolean => true
      : readExpression('find', args.slice(end), (rest) => {
          const [name, value = ''] = rest.splice(0, 2);
          if (name === '-type') return (path) => typeOf(path) === value;
          const matcher = matcherOf(value);
          if (name === '-path') return (path) => matcher.test(path);
          return name === '-name' ? (path) => matcher.test(lastName(path)) : undefined;
        });
  const from = (path: string): string =>
    (matches(path) ? `${path}\n` : '') +
    (typeOf(path) === 'd' ? host.list(absolutePath(cwd, path)).map((name) => from(childPath(path, name))) : []).join(
      '',
    );
  return (end < 0 ? args : args.slice(0, end)).map(from).join('');
}
