// The embedded Perl follows 5.36. These are that release's outcomes for the snippets that later releases answer otherwise.
// They are checked against a reference that is 5.36, and stand in for the answers of any other.

export const OUTCOMES_IN_5_36 = new Map([
  ['print 1; BEGIN { print 2 } print 3; END { print 4 } END { print 5 }', "213=> '1'54"],
  [
    `my @outcomes = map { eval "$_; 1" // $@ =~ s/ at .*//sr } 'use 5.036001', 'no 5.036', 'no v5.37', 'use v5.8.1'; $@ = ''; @outcomes`,
    "=> 'Perl v5.36.1 required--this is only v5.36.0, stopped','Perls since v5.36.0 too modern--this is v5.36.0, stopped','1','1'",
  ],
  [
    'use Getopt::Long; @ARGV = qw(--n=x); GetOptions(\\my %o, qw(n=i)), @ARGV',
    `Value "x" invalid for option n (number expected)\n=> ''`,
  ],
  ["'ab' =~ /(?:(a)|(b))+/", "=> 'a','b'"],
  [
    'use JSON::PP; decode_json(qq{"\\n"})',
    `died: 'invalid character encountered while parsing JSON string, at character offset 1 (before "\\n"") at case line 1.\n'`,
  ],
]);
