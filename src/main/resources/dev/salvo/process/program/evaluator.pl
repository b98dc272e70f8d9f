# Evaluates a run's Perl expressions. PerlProcess.java sends the requests, in the format that Coprocess.java describes.

# This comes first, so that an expression sees none of the variables below, and is not under "use strict".
sub Salvo::compile_source { eval $_[0] }

my ($number, $slot, $total, $unquoted, $skipped);

# The functions that an expression can call.
package Expression;

sub seq { $number }
sub slot { length $slot ? $slot : die "slot() must be written out in the expression that needs it\n" }
sub total_jobs { length $total ? $total : die "total_jobs() must be written out in the expression that needs it\n" }
sub uq { $unquoted = 1 }
sub skip { $skipped = 1 }
sub pQ { (my $text = $_[0]) =~ s/([\\"\$\@])/\\$1/g; $text }
sub hash { die "salvo does not provide hash()\n" }

sub Q {
    my $text = shift;
    return $text if $text =~ m{\A[A-Za-z0-9_.+/-]+\z};
    return "''" if $text eq '';
    $text =~ s/'/'"'"'/g;
    $text = "'$text'";
    $text =~ s/\A''|''\z//g;
    return $text;
}

my %time_formats = (
    yyyy_mm_dd_hh_mm_ss => '%Y-%m-%dT%H:%M:%S', yyyymmddhhmmss => '%Y%m%d%H%M%S',
    yyyy_mm_dd_hh_mm    => '%Y-%m-%dT%H:%M',    yyyymmddhhmm   => '%Y%m%d%H%M',
    yyyy_mm_dd          => '%Y-%m-%d',          yyyymmdd       => '%Y%m%d',
    hh_mm_ss            => '%H:%M:%S',          hhmmss         => '%H%M%S',
    hh_mm               => '%H:%M',             hhmm           => '%H%M',
);
for my $name (keys %time_formats) {
    *$name = sub { require POSIX; POSIX::strftime($time_formats{$name}, localtime) };
}

# The class of $job.
package Job;

*$_ = \&{"Expression::$_"} for qw(seq slot total_jobs uq skip);
sub DESTROY { }
sub AUTOLOAD { die 'salvo does not provide $job->' . ($AUTOLOAD =~ s/.*:://r) . "()\n" }

package Salvo;

# The requests and replies move to other descriptors, so that an expression can neither read nor disturb them.
open my $requests, '<&', \*STDIN or die "cannot copy stdin: $!\n";
open my $replies, '>&', \*STDOUT or die "cannot copy stdout: $!\n";
binmode $_ for $requests, $replies;
open STDIN, '<', '/dev/null';
open STDOUT, '>&', \*STDERR;
$| = 1;

my %compiled;

sub compiled {
    my $expression = shift;
    die "salvo does not provide GNU parallel's variable $1\n" if $expression =~ /([\$\@%](?:Global|opt)::(?!use\b)\w+)/;
    $compiled{$expression} ||=
        compile_source(qq(package Expression; sub {\n#line 1 "the expression"\n$expression\n})) || die $@;
}

my %handlers = (
    compile => sub { compiled(shift); () },
    values => sub { @Expression::arg = (undef, @_); () },
    evaluate => sub {
        (my $expression, local $_, $number, $slot, $total) = @_;
        ($unquoted, $skipped) = (0, 0);
        $Expression::job = bless {}, 'Job';
        # The block is what a stray "next" or "last" leaves, instead of the loop over the requests.
        { compiled($expression)->() }
        ("$_", $unquoted, $skipped);
    },
);

sub as_bytes {
    my $text = shift;
    utf8::downgrade($text, 1) or utf8::encode($text);
    $text;
}

# An expression may have changed the separators $/ and $\.
while (defined(my $line = do { local $/ = "\n"; readline $requests })) {
    chop $line;
    my ($kind, @fields) = map { pack 'H*', $_ } split /,/, $line, -1;
    my @reply = eval { ('ok', $handlers{$kind}->(@fields)) };
    @reply = ('error', "$@" =~ s/, <\$requests> (?:line|chunk) \d+//gr) unless @reply;
    my $bytes = join(',', map { unpack 'H*', as_bytes($_) } @reply) . "\n";
    substr($bytes, 0, syswrite($replies, $bytes) || exit(1), '') while length $bytes;
}
