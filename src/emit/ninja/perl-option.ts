// Has a real Perl tell which files it read, so that Ninja knows them as inputs.

import { READ_LIST } from '../../host/files/noting-host';

/**
 * For PERL5OPT, which allows no spaces. It makes a real Perl list its script and all the code that it loaded. Data files
 * are not among them, since replacing `open` changes how some scripts parse. The builtin Perl lists those too.
 */
export const PERL_OPTION = `-M5;END{local($!,$^W);my$list;open($list,">>:raw",$ENV{${READ_LIST}})&&eval{syswrite($list,join("\\n",$0,values(%INC),""))}}`;
