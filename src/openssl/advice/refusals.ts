// Says why Configure stopped: its own reason, at the user's line where there is one, with the likely fix.

import { posix } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic';
import { offer } from '../../diagnostics/nearest';
import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';
import type { PerlError } from '../../perl/runtime/errors';
import { targetProblem } from '../../targets/resolve';
import { itemsOf, type ResolvedTarget } from '../../types/resolved-target';
import type { Landmarks } from '../landmarks';
import type { TreeTables } from '../tracing/tables';
import { problemFromText } from './messages';
import { featureMeant, fixForArgument, unsupportedOptions } from './spelling';

const REFUSED = 'configure-refused';

export class Refusals {
  private childDeath: { problem: Problem; text: string } | undefined;

  constructor(
    private readonly perl: Interpreter,
    private readonly script: string,
    private readonly landmarks: Landmarks,
    private readonly tables: TreeTables,
  ) {}

  /** Explains why Configure is about to print its usage. The list is empty if the target is not the reason. */
  ofUsage(): Problem[] {
    if (this.tables.all().size === 0) {
      const message = `no target tables were found in ${posix.join(posix.dirname(this.script), 'Configurations')}`;
      return [...this.tables.brokenFiles.splice(0).map(({ problem }) => problem), { code: REFUSED, message }];
    }
    if (this.landmarks.typedTarget !== '') return this.ofTarget();
    const message = 'no target was given, and this Configure has not guessed one';
    return [{ code: 'unknown-target', message, fix: "name one; 'unigen resolve --list' lists them" }];
  }

  /** Explains a `die` that nothing caught. */
  ofDeath(error: PerlError, target: ResolvedTarget | undefined): Problem[] {
    const argument = this.landmarks.currentArgument();
    const isPart = (folder: string): boolean =>
      this.perl.host.kind(posix.join(posix.dirname(this.script), folder, 'build.info')) === 'file';
    const unsupported = unsupportedOptions(this.landmarks, isPart);
    const problem = this.locate(error);
    if (unsupported.length > 0 && /unsupported option/i.test(problem.message))
      return [...unsupported, ...this.ofTarget()];
    if (argument !== undefined) {
      const fix = fixForArgument(argument, this.landmarks, this.tables.all());
      return [...unsupported, { ...problem, fix: problem.fix ?? fix }];
    }
    const features = target ? this.unknownFeatures(target, problem.message) : [];
    return features.length > 0 ? features : [problem];
  }

  /**
   * Notes that a Perl which Configure started has died. That is reported only if Configure then gives up, since the
   * child may have been a probe.
   */
  noteChildDeath(child: Interpreter, error: PerlError): void {
    this.childDeath = { problem: this.locate(error, child), text: str(error.value) };
  }

  /** Explains an exit with a failing status, after Configure has printed `errorText` to standard error. */
  ofExit(status: number, errorText: string): Problem[] {
    if (this.childDeath && errorText.endsWith(this.childDeath.text)) return [this.childDeath.problem];
    return [problemFromText(this.perl, REFUSED, errorText.trim() || `Configure ended with status ${status}`)];
  }

  /**
   * Explains an unknown target. If a table file that failed to load mentions the name, that file's error is the cause.
   */
  private ofTarget(): Problem[] {
    const typed = this.landmarks.typedTarget;
    const tables = this.tables.all();
    const problem = targetProblem(tables, typed);
    if (!problem || /^(?:|LIST|TABLE|HASH)$/.test(typed)) return [];
    if (!targetProblem(tables, typed.replace(/^debug-/, ''))) return [];
    const { brokenFiles } = this.tables;
    const culprit = brokenFiles.findIndex(({ source }) => !tables.has(typed) && source.text.includes(typed));
    if (culprit < 0) {
      if (problem.fix?.startsWith('did you') || tables.has(typed)) return [problem];
      return [{ ...problem, fix: fixForArgument(typed, this.landmarks, new Map()) ?? problem.fix }];
    }
    const [{ problem: cause }] = brokenFiles.splice(culprit, 1);
    const note = { message: `so no table of this file is read, and the target '${typed}' is unknown` };
    return [{ ...cause, notes: [...(cause.notes ?? []), note] }];
  }

  /** Prefers a line of a table or checker to the line of Configure that passed its error on. */
  private locate(error: PerlError, perl: Interpreter = this.perl): Problem {
    const described = perl.describe(error);
    const code = described.code === 'perl-error' && error.position?.file === this.script ? REFUSED : described.code;
    const quoted = problemFromText(perl, code, described.message);
    const outside = [error.position, ...error.callers].find((place) => place && place.file !== this.script);
    const place = quoted.place ?? outside ?? error.position;
    const absolute =
      place && !/^[(-]/.test(place.file) ? { ...place, file: posix.resolve(perl.io.path(place.file)) } : place;
    return { code, message: quoted.message, place: absolute, fix: described.fix };
  }

  private unknownFeatures(target: ResolvedTarget, reason: string): Problem[] {
    if (!/unknown feature/.test(reason)) return [];
    const features = this.landmarks.features();
    const deprecated = this.landmarks.hash('%deprecated_disablables');
    return ['disable', 'enable'].flatMap((key) =>
      itemsOf(target.values.get(key)).flatMap((feature, index) => {
        if (features.includes(feature) || deprecated?.has(feature)) return [];
        const table = target.originOf(key)?.pieces.find(({ item }) => item === index)?.table ?? target.lineage.table;
        return {
          code: 'unknown-feature',
          message: `table '${table.name}' ${key}s unknown feature '${feature}'`,
          place: table.placeOf(key),
          fix: offer(featureMeant(feature, features)),
        };
      }),
    );
  }
}
