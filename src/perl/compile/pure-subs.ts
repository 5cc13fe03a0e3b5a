// Remembers the results of subs that only compute: they loop over their arguments, and see and change nothing else.
// A template may work out the same checksum for each of thousands of files.

import { LIST, SCALAR, type SubBody, type Value, VOID } from '../runtime/values';
import { ARGUMENTS, type Expr, type Statement, sigilOf, unwrapped } from '../syntax/ast';
import type { Routine } from '../syntax/scope';

const PURE_BUILTINS: ReadonlySet<string> = new Set('abs chr hex int length oct ord pack unpack'.split(' '));
const MOST_RESULTS = 256;
const LONGEST_ARGUMENT = 4096;

function isPure(expr: Expr | undefined): boolean {
  switch (expr?.kind) {
    case undefined:
    case 'constant':
      return true;
    case 'lexical':
      return !expr.variable.isState;
    case 'list':
      return expr.items.every(isPure);
    case 'assign':
    case 'modify':
      return isPure(expr.target) && isPure(expr.value);
    case 'binary':
    case 'logical':
      return isPure(expr.left) && isPure(expr.right);
    case 'ternary':
      return isPure(expr.test) && isPure(expr.yes) && isPure(expr.no);
    case 'not':
    case 'negate':
    case 'complement':
      return isPure(expr.operand);
    case 'step':
      return isPure(expr.target);
    case 'return':
      return isPure(expr.value);
    case 'builtin':
      // Without its last argument, each of them reads `$_`.
      return (
        PURE_BUILTINS.has(expr.name) && expr.args.length > Number(expr.name === 'unpack') && expr.args.every(isPure)
      );
    default:
      return false;
  }
}

function arePure(body: readonly Statement[] = []): boolean {
  return body.every((node) => {
    if (node.kind === 'expression') return isPure(node.expr);
    if (node.kind === 'block') return arePure(node.body);
    if (node.kind === 'if')
      return node.branches.every(({ test, body }) => isPure(test) && arePure(body)) && arePure(node.otherwise);
    const head = node.kind === 'while' ? [node.start, node.test] : [node.variable, node.items];
    return head.every(isPure) && arePure(node.body) && arePure(node.step);
  });
}

/** `my $name = shift;` */
function takesArgument(node: Statement | undefined): boolean {
  const expr = node?.kind === 'expression' ? node.expr : undefined;
  if (expr?.kind !== 'assign' || sigilOf(expr.target) !== '$' || !isPure(expr.target)) return false;
  const value = unwrapped(expr.value);
  return value.kind === 'builtin' && value.name === 'shift' && value.args[0] === ARGUMENTS;
}

/** Only a loop makes a sub dearer than looking its result up. */
export function isWorthRemembering({ body, captures, parent }: Routine): boolean {
  if (!parent || captures.size > 0 || !takesArgument(body[0])) return false;
  return body.some(({ kind }) => kind === 'while' || kind === 'foreach') && arePure(body.slice(1));
}

/** For a sub of one text. Such a sub can make no reference, so its results may be handed out again. */
export function remembering(body: SubBody): SubBody {
  const byWant = [VOID, SCALAR, LIST].map(() => new Map<string, Value[]>());
  return (args, want) => {
    const text = args.get(0);
    const known = byWant[want];
    if (typeof text !== 'string' || text.length > LONGEST_ARGUMENT) return body(args, want);
    let values = known.get(text);
    if (values) args.items.shift();
    else {
      values = [body(args, want)].flat();
      if (known.size < MOST_RESULTS) known.set(text, values);
    }
    return want === LIST ? values.slice() : values[0];
  };
}
