// Loops, and the jumps into and out of them. Loop n is the JavaScript label Ln, its body Bn, and its redo point Rn.

import { type Foreach, type Jump, type Statement, sigilOf, unwrapped, type While } from '../syntax/ast';
import { type Context, type LoopState, literal } from './context';
import { condition, scalar, value } from './expressions';
import { block, inScope, sequence, type Tail, turn } from './statements';
import { aliases, container } from './variables';

function labelCode(label: string | undefined): string {
  return label === undefined ? 'void 0' : literal(label);
}

function jumpTarget(c: Context, id: number, label: string | undefined, compile: () => string): string {
  const loop: LoopState = { id, label, function: c.function, catchesJumps: false, usesRedo: false };
  c.loops.push(loop);
  let code = compile();
  c.loops.pop();
  if (loop.catchesJumps) {
    const redo = loop.usesRedo ? `if(e.jump==="redo")continue R${id};` : '';
    code = `try{${code}}catch(e){if(R.leavesLoop(e,${labelCode(label)},${loop.usesRedo}))break L${id};${redo}}`;
  }
  return `B${id}:{${loop.usesRedo ? `R${id}:for(;;){${code}break}` : code}}`;
}

/** `next` brings back the match from before the loop, which the loop's scope has saved as `m`. */
function loopBody(c: Context, id: number, label: string | undefined, body: readonly Statement[]): string {
  let restores = false;
  const code = jumpTarget(c, id, label, () => {
    const { code, usesMatch } = turn(c, body);
    restores = usesMatch;
    return usesMatch ? `${code}break T${id};` : code;
  });
  return restores ? `T${id}:{${code}I.match=m}` : code;
}

export function bareBlock(c: Context, body: readonly Statement[], label: string | undefined, tail: Tail): string {
  const id = c.nextId();
  return `L${id}:{${jumpTarget(c, id, label, () => block(c, body, tail))}}`;
}

export function whileLoop(c: Context, node: While, label: string | undefined): string {
  const test = (): string => (node.test ? condition(c, node.test) : 'true');
  if (node.form === 'testLast') return `do{${sequence(c, node.body, undefined)}}while(${test()});`;
  if (node.form === 'modifier') return `while(${test()}){${sequence(c, node.body, undefined)}}`;
  return inScope(c, () => {
    const id = c.nextId();
    const start = node.start ? `${value(c, node.start, 'void')};` : '';
    const head = `${start}L${id}:while(${test()})`;
    return `${head}{${loopBody(c, id, label, node.body)}${node.step ? sequence(c, node.step, undefined) : ''}}`;
  });
}

export function foreachLoop(c: Context, node: Foreach, label: string | undefined): string {
  return inScope(c, () => foreachInScope(c, node, label));
}

function foreachInScope(c: Context, node: Foreach, label: string | undefined): string {
  const id = c.nextId();
  const { variable } = node;
  const items = unwrapped(node.items);
  const [list, index] = [`l${id}`, `i${id}`];
  let head: string;
  let element: string;
  if (items.kind === 'range') {
    head = `const ${list}=R.rangeCursor(${scalar(c, items.from)},${scalar(c, items.to)});`;
    element = `new S(${list}.items?${list}.items[${index}]:${list}.first+${index})`;
  } else if (sigilOf(items) === '@') {
    // The loop sees elements that its body adds.
    head = `const ${list}=${container(c, items, true)};`;
    element = `(${list}.items[${index}]??=new S())`;
  } else {
    head = `const ${list}=${aliases(c, items)};`;
    element = `${list}[${index}]`;
  }
  const length = sigilOf(items) === '@' ? `${list}.items.length` : `${list}.length`;
  const target =
    variable.kind === 'lexical'
      ? c.variable(variable.variable)
      : `${c.glob(variable.kind === 'global' ? variable.name : 'main::_')}.scalar`;
  const body = `${target}=${element};${loopBody(c, id, label, node.body)}${node.step ? block(c, node.step) : ''}`;
  const loop = `L${id}:for(let ${index}=0;${index}<${length};${index}++){${body}}`;
  if (variable.kind === 'lexical') return `{${head}${loop}}`;
  return `{${head}const s=${target};try{${loop}}finally{${target}=s}}`;
}

/** A block that `goto` may enter at its labels: a switch in a loop. */
export function withGotoLabels(
  c: Context,
  body: readonly Statement[],
  compile: (node: Statement, index: number) => string,
): string {
  const id = c.nextId();
  const labels = body.flatMap((node) => node.label ?? []);
  c.gotoBlocks.push({ id, labels, function: c.function });
  const cases = body.map(
    (node, index) => (node.label ? `case ${labels.indexOf(node.label)}:` : '') + compile(node, index),
  );
  c.gotoBlocks.pop();
  const resume = `catch(e){j${id}=R.gotoTarget(e,${c.constant(labels)})}`;
  return `G${id}:for(let j${id}=-1;;){try{switch(j${id}){default:${cases.join('')}}break}${resume}}`;
}

function targetLoop(c: Context, { label }: Jump): LoopState | undefined {
  return c.loops.findLast((loop) => label === undefined || loop.label === label);
}

export function jumpStatement(c: Context, node: Jump): string {
  if (node.jump === 'goto') {
    const label = node.label as string;
    const target = c.gotoBlocks.findLast(({ labels }) => labels.includes(label));
    if (target?.function === c.function) return `j${target.id}=${target.labels.indexOf(label)};continue G${target.id};`;
    return `${thrownJump(c, node)};`;
  }
  const loop = targetLoop(c, node);
  if (loop?.function !== c.function) return `${thrownJump(c, node)};`;
  if (node.jump !== 'redo') return `break ${node.jump === 'last' ? 'L' : 'B'}${loop.id};`;
  loop.usesRedo = true;
  return `continue R${loop.id};`;
}

/** A jump from inside an expression or an inner function. */
export function thrownJump(c: Context, node: Jump): string {
  const loop = node.jump === 'goto' ? undefined : targetLoop(c, node);
  if (loop) {
    loop.catchesJumps = true;
    loop.usesRedo ||= node.jump === 'redo';
  }
  return `R.throwJump(${literal(node.jump)},${labelCode(node.label)})`;
}
