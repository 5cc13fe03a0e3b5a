// An export replays no command, so it must refuse a rule that does more than its typed action says.

import { leavesContent } from '../../actions/classify';
import { unixPath } from '../../actions/file-names';
import type { Action, Actions } from '../../actions/index';
import { programOf } from '../../actions/recipe';
import { UnigenError } from '../../diagnostics/diagnostic';
import { unreadIn } from '../../types/rule';
import { notExportable } from '../refusal';

/** CMake and Meson do the work of these themselves: an archive's index, a manifest, a list of headers. */
const UPKEEP = /(?:^|-)(?:ranlib|mt|makedepend)$/;

export function exactly<Read extends Action>(action: Read, { rules }: Actions): Read {
  const [unread] = unreadIn(rules, [action.rule.output]);
  if (unread) throw new UnigenError(unread);
  const file = unixPath(action.rule.output);
  if (!('program' in action)) throw notExportable(file, 'the commands that make it are not understood');
  if (action.unexpanded) throw notExportable(file, `only a shell can work out ${action.unexpanded[0]}`);
  if (action.env && action.kind !== 'generate')
    throw notExportable(file, `its command sets ${Object.keys(action.env)[0]}`);
  const preprocessor = action.kind === 'assemble' ? (action.preprocessing?.tool ?? []) : [];
  const own = [action.program, ...preprocessor].map((program) => programOf({ words: [program] }));
  const other = action.further
    .map(({ program }) => programOf({ words: [program] }))
    .find((program) => !own.includes(program) && !leavesContent(program) && !UPKEEP.test(program));
  if (other !== undefined) throw notExportable(file, `its rule also runs ${other}`);
  return action;
}
