// The rules that every build.ninja has.
//
// Ninja writes a response file just before a command and deletes it after success. These rules use that file as a
// mark of when the command began, or to hold the output as it was.

/** Make would take what a failed command left for finished work. An output that the command did not touch stays. */
const ON_FAILURE =
  '{ status=$$?; [ $scratch.rsp -nt $out ] || [ ! -f $out ] || rm -f $out; rm -f $scratch.rsp; exit $$status; }';

/** An empty file may be a stamp, whose time is all its meaning, and a link's time is that of another file. */
const KEEP_OLD =
  '[ ! -s $out ] || [ ! -f $out ] || [ -h $out ] || { cat $out > $scratch.rsp && touch -r $out $scratch.rsp; }';
const RESTORE_TIME =
  'status=$$?; if cmp -s $out $scratch.rsp; then touch -r $scratch.rsp $out; elif [ $$status != 0 ] && [ -f $out ]; then rm -f $out; fi; rm -f $scratch.rsp; exit $$status';

export const SHELL_RULES = `rule unigen_run
  command = ( $command_line ) || ${ON_FAILURE}
  rspfile = $scratch.rsp
  rspfile_content = $out
  description = MAKE $out

rule unigen_run_long
  command = /bin/sh $scratch.rsp || ${ON_FAILURE}
  rspfile = $scratch.rsp
  rspfile_content = $command_line
  description = MAKE $out

rule unigen_generate
  command = ${KEEP_OLD}; ( $command_line ); ${RESTORE_TIME}
  rspfile = $scratch.rsp
  rspfile_content = $out is being generated
  restat = 1
  description = GENERATE $out

rule unigen_copy
  command = rm -f $out && cp $in $out$copy_depfile
  description = COPY $out

rule unigen_task
  command = $command_line
  description = $out
  pool = console

rule unigen_task_long
  command = /bin/sh $scratch.rsp
  rspfile = $scratch.rsp
  rspfile_content = $command_line
  description = $out
  pool = console
`;
