// Decides where native code may stand in for a tree's: only for pieces that it is known to equal, and only for as long
// as the tree leaves them alone.

import { FORMS, type Form, type Traits, traitsOf } from '../../buildinfo/traits';
import type { Place, Reporter } from '../../diagnostics/diagnostic';
import { lastName } from '../../host/conventions/paths';
import type { Interpreter } from '../../perl/interpreter';
import type { Code } from '../../perl/runtime/values';
import { type Claim, Gathering, type Piece, type Stage } from './pieces/gather';
import known from './pieces/known.json';

/** By stage, piece and digest, the forms that have it, with blanks between. `npm run check -- native-pieces --learn` writes it. */
export type KnownPieces = Partial<Record<Stage, Record<string, Record<string, string>>>>;

export function formsWith(stage: Stage, { name, digest }: Piece): Form[] {
  const forms = (known as KnownPieces)[stage]?.[name]?.[digest];
  return typeof forms === 'string' ? (forms.split(' ') as Form[]) : [];
}

export interface Match {
  readonly traits: Traits;
  /** Whether the pieces are still those that were recognised. */
  holds(): boolean;
  /** Throws StartOver if a piece has been replaced since it was recognised. */
  confirm(): void;
  /** Abandons the native stage, because the tree has changed the variable or sub `what` while it ran. */
  giveWay(what: string): never;
}

/** A native stage has begun, and must not go on. No `eval` catches this, and the run starts again without that stage. */
export class StartOver {}

export type PieceObserver = (stage: Stage, pieces: readonly Piece[]) => void;

export class Recogniser {
  /** Where and why each stage runs as written. */
  private readonly asWritten = new Map<Stage, string>();
  private readonly barred = new Set<Stage>();

  /** With `enabled` off nothing is recognised, and nothing is said of it. */
  constructor(
    readonly enabled: boolean,
    private readonly observe?: PieceObserver,
  ) {}

  /** Without a match the caller leaves the code to run as written, and the run's one notice names the stage. */
  match(perl: Interpreter, claim: Claim): Match | undefined {
    const { stage } = claim;
    if (!this.enabled || this.barred.has(stage)) return undefined;
    const gathering = new Gathering(perl, claim);
    const { pieces } = gathering;
    this.observe?.(stage, pieces);
    const forms = pieces.map((piece) => formsWith(stage, piece));
    const form = FORMS.find((candidate) => forms.every((each) => each.includes(candidate)));
    if (form === undefined) {
      const culprit = pieces.find((_, at) => forms[at].length === 0);
      this.note(stage, (culprit?.site ?? pieces[0]?.site)?.place());
      return undefined;
    }
    const giveWay = (what: string): never => {
      this.decline(stage, what, pieces[0].site?.place());
      this.barred.add(stage);
      throw new StartOver();
    };
    return {
      traits: traitsOf(form),
      holds: () => gathering.changed() === undefined,
      confirm: () => {
        const changed = gathering.changed();
        if (changed !== undefined) giveWay(changed);
      },
      giveWay,
    };
  }

  /**
   * Notes a stage whose code is known, but which runs as written since the variable or sub `what` is not as expected.
   */
  decline(stage: Stage, what: string, place: Place | undefined): void {
    this.note(stage, place, `the tree changes ${what}`);
  }

  /** Notes a stage that runs as written. There is no place if its code could not be found at all. */
  note(stage: Stage, place: Place | undefined, reason?: string): void {
    if (!this.enabled || this.asWritten.has(stage)) return;
    const line = place && `${lastName(place.file)}:${place.line}`;
    const details = [line, reason].filter(Boolean).join(': ');
    this.asWritten.set(stage, details ? `${stage} (${details})` : stage);
  }

  reportUnknown(report: Reporter): void {
    if (this.asWritten.size === 0) return;
    report({
      severity: 'notice',
      code: 'unrecognised-code',
      message: `code not recognised, so run as written, which is slower: ${[...this.asWritten.values()].join(', ')}`,
    });
  }
}

/** Calls `action` whenever the sub with this qualified name is defined. Earlier listeners stay. */
export function whenDefined(perl: Interpreter, name: string, action: (code: Code) => void): void {
  const earlier = perl.onSub;
  perl.onSub = (code) => {
    earlier?.(code);
    if (code.name === name) action(code);
  };
}
