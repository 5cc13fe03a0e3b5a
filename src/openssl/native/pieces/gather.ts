// Lists the pieces of Perl code that a native stage would replace: the stage's own code, and every sub that this calls.

import type { Interpreter } from '../../../perl/interpreter';
import { str } from '../../../perl/runtime/convert';
import type { Code, Glob } from '../../../perl/runtime/values';
import { CodeSite } from '../../../perl/syntax/code-file';
import { fingerprintOf, type Syntax } from './fingerprint';

export type Stage = 'inheritance' | 'build.info reading' | 'the rule walk' | 'data dumping';

export interface Piece {
  /** A sub's name without its package. */
  readonly name: string;
  /** The digest of the code. A sub that is built into the embedded Perl has its full name here instead. */
  readonly digest: string;
  readonly site?: CodeSite;
  readonly syntax?: Syntax;
}

/** The code that something native is to stand in for. */
export interface Claim {
  readonly stage: Stage;
  /** Code outside any sub: one statement, or the top level of a file. */
  readonly main?: { readonly site: CodeSite; readonly syntax: Syntax };
  /** The subs, by their qualified names. */
  readonly subs?: readonly string[];
  /** The package in which the methods that the code calls are looked up. */
  readonly class?: string;
  /** Subs that the native code calls too. They need not be recognised, since they run as written either way. */
  readonly leaves?: readonly string[];
}

const MAIN_PIECE = '(main)';

export class Gathering {
  readonly pieces: Piece[] = [];
  /** Each sub's definition at the time of gathering. */
  private readonly definitions = new Map<Glob, Code | undefined>();
  private readonly systemGlob: Glob;
  private readonly system: string;

  constructor(
    private readonly perl: Interpreter,
    private readonly claim: Claim,
  ) {
    this.systemGlob = perl.glob('main::^O');
    this.system = str(this.systemGlob.scalar.value);
    if (claim.main) this.addCode(MAIN_PIECE, claim.main.site, claim.main.syntax);
    for (const name of claim.subs ?? []) this.addSub(name);
  }

  /** The name of what the tree has replaced since, if anything. */
  changed(): string | undefined {
    for (const [glob, code] of this.definitions) {
      if (definitionIn(glob) !== code) return `&${bare(glob.name)}`;
    }
    return this.systemGlob.scalar.value === this.system ? undefined : '$^O';
  }

  private addCode(name: string, site: CodeSite, syntax: Syntax): void {
    const { digest, subs, methods } = fingerprintOf(syntax, site, this.system);
    this.pieces.push({ name, digest, site, syntax });
    for (const sub of subs) this.addSub(sub);
    if (this.claim.class) for (const method of methods) this.addSub(`${this.claim.class}::${method}`);
  }

  private addSub(qualified: string): void {
    const glob = this.perl.glob(qualified);
    const name = bare(qualified);
    if (this.definitions.has(glob) || this.claim.leaves?.includes(name)) return;
    const code = definitionIn(glob);
    this.definitions.set(glob, code);
    const site = code?.site;
    if (site instanceof CodeSite && site.routine) this.addCode(name, site, site.routine);
    else this.pieces.push({ name, digest: code?.name ?? 'undefined' });
  }
}

const definitionIn = ({ code }: Glob): Code | undefined => (code?.body ? code : undefined);
const bare = (name: string): string => name.slice(name.lastIndexOf(':') + 1);
