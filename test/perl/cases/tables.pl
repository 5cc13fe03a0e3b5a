# What people write in target tables
my %targets = (a => { cc => 'one', cc => 'two' }, a => { cc => 'three' });
my %targets = ('a' => { cflags => undef, 'odd' }, 'b');
my $common = '-O2'; my @libs = qw(-lm -ldl); my %base = (cc => 'gcc'); ('x' => { %base, cflags => "$common -g", ex_libs => [@libs], cc => 'clang' })
%targets = (t => { inherit_from => ['a', 'b'], defines => sub { [@_, 'X'] } }); $targets{t}{defines}->('A')
my $strip = sub { s/-O\d\s*// for @_; "@_" }; my @inherited = ('-O2 -g', '-O3'); $strip->(@inherited), @inherited
my $edit = sub { $_[0] =~ s/-Wall//; $_[0] }; my %t = (cflags => '-Wall -g'); $edit->($t{cflags}), \%t
(cc => $ENV{NO_SUCH_COMPILER} // 'cc', home => defined $ENV{HOME}, sysroot => `echo /sdk` =~ s/\R//r, lines => [`printf 'a\\nb'`], status => $?)
chomp(my $version = qx{echo 4.2}); my ($major) = $version =~ /^(\d+)/; ($major >= 4 ? (new => 1) : ()), "t-$version" => 1
sub picker { my %o = @_; sub { $o{default} . ($o{ $_[0] } // '') } } picker(default => '-a', debug => ' -g')->('debug')
(map { ("linux-$_" => { bits => $_, perlasm => $_ == 64 ? 'elf' : undef }) } 32, 64), -flag => 1, 'a-b' => 2
my %t; { my $cached; sub info { $cached ||= { n => ++$t{calls} } } } info()->{n}, info()->{n}, \%t
my %targets = (a => { x => 1 }); $targets{b} = { %{ $targets{a} }, y => 2 }; delete $targets{a}{x}; %targets{qw(a b)}
#<
## -*- mode: perl; -*-
(
    "old" => "gcc:-O3::-D_REENTRANT::-ldl:",   # a colon string
    new
      => { template => 1, bn_ops => join(" ", qw(
            SIXTY_FOUR_BIT
            RC4_CHAR)), },
);
#>
"caf\xc3\xa9", 'café', length 'é', uc 'é'
