# Zones by name and by rule, in winter, in summer, long ago and after the last change that a zone file lists
use POSIX; map { local $ENV{TZ} = $_; map { [localtime $_], strftime '%c %Z %z', localtime $_ } -1e9, 0, 1e9, 1.7e9, 1720000000, 4.2e9, 4.21e9 } qw(UTC Asia/Tokyo America/New_York :Europe/Paris Australia/Lord_Howe Asia/Kathmandu Europe/Dublin America/Sao_Paulo /usr/share/zoneinfo/Asia/Kolkata)
use POSIX; map { local $ENV{TZ} = $_; map { [localtime $_], strftime '%c %Z %z', localtime $_ } 1.7e9, 1709200000, 1720000000 } qw(UTC0 JST-9 ABC+3:30 <+0545>-5:45 EST5EDT AAA3BBB), 'CET-1CEST,M3.5.0,M10.5.0/3', 'AAA-10BBB-11:30,M10.1.0,M4.1.0/-1', 'AAA0BBB,J60,J300', 'AAA0BBB,59/0,300'
map { local $ENV{TZ} = $_; scalar localtime 1e9 } '', 'No/Such_Place', 'GMT+2', 'Etc/GMT+2'
$ENV{TZ} = 'JST-9'; my @times = (scalar localtime(0), scalar gmtime(0)); { local $ENV{TZ} = 'EST5'; push @times, scalar localtime 0 } @times, scalar localtime(0), `$^X -e 'print scalar localtime 0'`
$ENV{TZDIR} = '/usr/share/zoneinfo/Asia'; $ENV{TZ} = 'Tokyo'; scalar localtime 0
# The seconds around a change
map { local $ENV{TZ} = $_; map { scalar localtime $_ } 1711846799, 1711846800, 1729990799, 1729990800 } 'Europe/Paris', 'CET-1CEST,M3.5.0,M10.5.0/3'
# From the wall clock
use POSIX qw(mktime tzset); $ENV{TZ} = 'America/New_York'; tzset; map { my $month = $_; mktime(0, 0, 12, 15, $month, 124), map mktime(0, 0, 12, 15, $month, 124, 0, 0, $_), -1, 0, 1 } 0, 6
use POSIX; $ENV{TZ} = 'America/New_York'; mktime(0, 30, 2, 10, 2, 124), mktime(0, 30, 1, 3, 10, 124, 0, 0, 1), mktime(0, 30, 1, 3, 10, 124, 0, 0, 0), map strftime('%H:%M %Z %s', localtime $_), 1730611800, 1730615400
use POSIX; $ENV{TZ} = 'Europe/Paris'; map strftime('%F %T %Z', 0, 0, 12, 15, $_, 124), 0, 6
use Time::Local; $ENV{TZ} = 'America/New_York'; timelocal(0, 0, 12, 15, 6, 2024), timelocal(0, 30, 2, 10, 2, 2024), timelocal(0, 30, 1, 3, 10, 2024), timegm(0, 0, 12, 15, 6, 2024)
use Time::Piece; $ENV{TZ} = 'Europe/Paris'; my $t = localtime 1720000000; "$t", $t->hour, $t->isdst, $t->tzoffset + 0, $t->strftime('%H %Z %z'), ($t + 180 * 86400)->hms, gmtime(1720000000)->hms
