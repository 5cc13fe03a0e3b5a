// A small tree with a Configure script of its own, none of whose code unigen recognises.

import { scratch } from '../support/scratch';

const CONFIGURE = String.raw`use strict;
use File::Basename;
our (%table, %config);
my @disablables = qw(shared threads net http);
our %disabled = (
    "threads" => "default",
);
my @disable_cascades = ("net" => [ "http" ]);
my $target = "";
my %unsupported_options;

sub read_config {
    open my $file, "<", $_[0] or die "no $_[0]\n";
    my %new = eval do { local $/; <$file> };
    warn $@ if $@;
    @table{keys %new} = values %new;
}
sub resolve_config {
    my $own = $table{$_[0]};
    my %inherited = map { resolve_config($_) } @{ delete $own->{inherit_from} || [] };
    delete $inherited{template};
    %$own = (%inherited, %$own);
    return %$own;
}
sub usage { print STDERR "usage\n"; exit 2 }

read_config($_) for glob dirname($0) . "/Configurations/*.conf";
my @argvcopy = @ARGV;
while (@argvcopy) {
    my $word = shift @argvcopy;
    if ($word =~ /^no-(.*)/) { my $name = $1; (grep { $_ eq $name } @disablables) ? $disabled{$name} = "option" : $unsupported_options{$word}++ }
    elsif ($word =~ /^--prefix=(.*)/) { $config{prefix} = $1 }
    else { $target = $word }
}
die "unsupported options\n" if %unsupported_options;
die "the prefix must be absolute\n" if $config{prefix} =~ m{^[^/]};
for (my $i = 0; $i < @disable_cascades; $i += 2) {
    if ($disabled{$disable_cascades[$i]}) { $disabled{$_} = "cascade" for @{ $disable_cascades[$i + 1] } }
}
if ($target eq "LIST") { print "$_\n" for sort keys %table; exit }
usage() if !$table{$target} || $table{$target}{template};
$config{target} = $target;
my %target = resolve_config($target);
$config{build_file} = "Makefile";
$config{PERL} = $ENV{PERL} || $^X;
push @{ $config{cflags} }, "-DOFFLINE" if $disabled{http};
system $config{PERL}, "-e", 'open F, ">Makefile"; print F "PERL=$ARGV[0]\nCC=$ARGV[1]\n"', $config{PERL}, $target{cc};
die "too late\n" if $ENV{FAIL_LATE};
print "done\n";
`;

const TABLES = `my %targets = (
    base => { template => 1, cc => "cc", cflags => "-O" },
    small => { inherit_from => [ "base" ], cc => "tcc" },
);
`;

export function strangerTree(more: Record<string, string> = {}): string {
  return scratch({ Configure: CONFIGURE, 'Configurations/main.conf': TABLES, ...more });
}

export function lineOf(text: string): number {
  return CONFIGURE.split('\n').findIndex((line) => line.includes(text)) + 1;
}
