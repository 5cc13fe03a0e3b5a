// The rules that every build.ninja has.
//
// Ninja writes a response file just before a command and deletes it after success. These rules also use that file as a
// mark of when the command began.

import { READ_LIST } from '../../../host/files/noting-host';
import { quoteWord, quoteWords } from '../../../shell/quoting';
import { PERL_OPTION } from '../perl-option';
import { CONFIGDATA_DIGEST, escapeText, MISREAD, WATCHED } from '../syntax';

/** Ninja deletes the depfile that it has read, so it gets a copy of the one that the Makefile beside us needs too. */
export const PASS_HEADERS = '{ [ ! -f $headers ] || cat $headers >> $scratch.d; }';

const ASK_FOR_READS = `export ${READ_LIST}="$$PWD/$scratch.read" PERL5OPT="$$PERL5OPT "${escapeText(quoteWord(PERL_OPTION))}`;

/** Turns paths into the lines of a depfile. One that some Ninja misreads would never be up to date. */
const TO_DEPFILE = `/[${MISREAD.always}${MISREAD.before113}[:cntrl:]]/d; s/[ #]/\\\\&/g; s/[$]/&&/g; s/^/out: /`;

/**
 * What the command itself made or removed is no input of it. Paths are made absolute, so that Ninja goes by a file's
 * time alone, and no loop in the graph can come of it.
 */
const PASS_READS = [
  '[ ! -f $scratch.read ] || { while IFS= read -r path; do case $$path in /proc/* | /sys/*) continue;;',
  `configdata.pm | */configdata.pm) path=${CONFIGDATA_DIGEST};; /*) ;; *) path=$$PWD/$$path;; esac;`,
  `[ ! -f "$$path" ] || [ "$$path" -nt $scratch.rsp ] || printf '%s\\n' "$$path"; done < $scratch.read |`,
  `LC_ALL=C ${escapeText(quoteWords(['sed', TO_DEPFILE]))} >> $scratch.d; rm -f $scratch.read; }`,
].join(' ');

function running(command: string): string {
  return `${ASK_FOR_READS}; ${command}; status=$$?; ${PASS_READS}; ${PASS_HEADERS}`;
}

/** Make would take what a failed command left for finished work. An output that the command did not touch stays. */
const DROP_PARTIAL = '[ $$status = 0 ] || [ $scratch.rsp -nt $out ] || [ ! -f $out ] || rm -f $out';

/** An empty file may be a stamp, whose time is all its meaning, and a link's time is that of another file. */
const KEEP_OLD =
  '[ ! -s $out ] || [ ! -f $out ] || [ -h $out ] || { cat $out > $scratch.old && touch -r $out $scratch.old; }';
const RESTORE_TIME =
  'if cmp -s $out $scratch.old; then touch -r $scratch.old $out; elif [ $$status != 0 ] && [ -f $out ]; then rm -f $out; fi; rm -f $scratch.old';

export const SHELL_RULES = `rule unigen_run
  command = ${running('( $command_line )')}; ${DROP_PARTIAL}; exit $$status
  rspfile = $scratch.rsp
  rspfile_content = $out
  ${WATCHED}
  description = MAKE $out

rule unigen_run_long
  command = ${running('/bin/sh $scratch.rsp')}; ${DROP_PARTIAL}; exit $$status
  rspfile = $scratch.rsp
  rspfile_content = $command_line
  ${WATCHED}
  description = MAKE $out

rule unigen_generate
  command = ${KEEP_OLD}; ${running('( $command_line )')}; ${RESTORE_TIME}; exit $$status
  rspfile = $scratch.rsp
  rspfile_content = $out
  ${WATCHED}
  restat = 1
  description = GENERATE $out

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

/** The batch removes what a failed step left, and leaves the files that are up to date as they are. */
export const BATCH_RULE = `
rule unigen_batch
  command = ${running('( $command_line )')}; exit $$status
  rspfile = $scratch.rsp
  rspfile_content = $steps
  ${WATCHED}
  restat = 1
`;
