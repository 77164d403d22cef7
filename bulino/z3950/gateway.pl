# A Z39.50 server that answers from Bulino's /sru. Arguments: that address, then YAZ's own.
#
# Debian's simple2zoom does the same, but a database name that starts with "cfg:" makes it
# connect to any host that the client names. This one knows a single address.
use strict;
use warnings;
use Encode qw(decode encode FB_CROAK LEAVE_SRC);
use Net::Z3950::SimpleServer;
use XML::LibXML;
use ZOOM;

my $sru = shift @ARGV;
my $BIB1 = '1.2.840.10003.3.1';
my %SCHEMAS = (
    '1.2.840.10003.5.1'      => 'marcxchange',
    '1.2.840.10003.5.10'     => 'marcxml',
    '1.2.840.10003.5.109.10' => 'xml',
);
my %USES = (
    'cql.serverChoice' => [1016, 1017, 1035, 62, 63],
    'dc.title'         => [4, 6, 33, 35 .. 44],
    'bath.seriesTitle' => [5],
    'dc.creator'       => [1 .. 3, 1002 .. 1006, 1020],
    'dc.subject'       => [21, 27, 47, 58, 1009],
    'dc.publisher'     => [1018],
    'bulino.place'     => [59],
    'dc.date'          => [30, 31],
    'dc.language'      => [54],
    'dc.identifier'    => [7, 8, 9, 12, 48, 1007, 1032],
    'bulino.shelfmark' => [16, 20, 53],
);
my %INDEXES = map { my $index = $_; map { $_ => $index } @{ $USES{$index} } } keys %USES;
my %RELATIONS = (1 => '<', 2 => '<=', 3 => '', 4 => '>=', 5 => '>', 6 => '<>', 102 => '');
my %BOOLEANS = (And => 'and', Or => 'or', AndNot => 'not');

sub refuse { die ZOOM::Exception->new($_[0], undef, $_[1], 'Bib-1') }

# Index, relation and quoted term.
sub clause {
    my ($node) = @_;
    my %given;
    for my $attribute (@{ $node->{attributes} }) {
        my $set = $attribute->{attributeSet} // $BIB1;
        refuse(121, $set) if $set ne $BIB1;
        refuse(113, $attribute->{attributeType}) if $attribute->{attributeType} > 6;
        $given{ $attribute->{attributeType} } = $attribute->{attributeValue};
    }
    my ($use, $relation, $structure, $truncation, $completeness) =
      ($given{1} // 1016, $given{2} // 3, $given{4} // 0, $given{5} // 100, $given{6} // 1);
    my $index = $INDEXES{$use} // refuse(114, $use);
    refuse(117, $relation)   if !defined $RELATIONS{$relation};
    refuse(120, $truncation) if $truncation ne '1' && $truncation ne '100';
    my $bytes = $node->{term};
    my $term = eval { decode('UTF-8', $bytes, FB_CROAK | LEAVE_SRC) } // decode('cp1252', $bytes);
    $term =~ s/(["\\*^])/\\$1/g;
    my $has_words = $index !~ /date|language|identifier/;
    $term .= '*' if $truncation eq '1' && $has_words;
    my $is_whole = $completeness eq '3' && $truncation ne '1' && $index eq 'dc.title';
    my $is_phrase = $structure eq '1' || $index eq 'bulino.shelfmark';
    my $usual = $is_whole ? '==' : $is_phrase || !$has_words ? '=' : 'all';
    $usual = 'adj' if $is_phrase && $index eq 'cql.serverChoice';
    return ($index, $RELATIONS{$relation} || $usual, encode('UTF-8', qq("$term")));
}

sub cql {
    my ($node, $session) = @_;
    my ($kind) = ref($node) =~ /(\w+)$/;
    return join ' ', clause($node) if $kind eq 'Term';
    return ($session->{sets}{ $node->{id} } // refuse(30, $node->{id}))->{cql} if $kind eq 'RSID';
    my $operator = $BOOLEANS{$kind} // refuse(110, $kind);
    return join " $operator ", map { '(' . cql($_, $session) . ')' } @$node[0, 1];
}

sub connection {
    my ($session) = @_;
    return $session->{connection} //=
      ZOOM::Connection->new($sru, 0, sru => 'post', sru_version => '1.2', presentChunk => 20);
}

sub search {
    my ($request, $session) = @_;
    my $cql = cql($request->{RPN}{query}, $session);
    my $found = connection($session)->search(ZOOM::Query::CQL->new($cql));
    $session->{sets}{ $request->{SETNAME} } = { cql => $cql, found => $found };
    $request->{HITS} = $found->size;
}

sub fetch {
    my ($request, $session) = @_;
    my $set = $session->{sets}{ $request->{SETNAME} } // refuse(30, $request->{SETNAME});
    my ($found, $position) = ($set->{found}, $request->{OFFSET});
    refuse(13, $position) if $position < 1 || $position > $found->size;
    my $syntax = $request->{REQ_FORM} || '1.2.840.10003.5.1';
    my $schema = $SCHEMAS{$syntax} // refuse(239, $syntax);
    my ($named) = ($request->{COMP} // '') =~ /^(dc|marcxchange|marcxml)$/;
    $found->option(schema => $schema eq 'xml' ? $named // 'marcxml' : $schema);
    my $xml = ($found->record($position - 1) // refuse(14, $position))->raw;
    $request->{RECORD}   = $schema eq 'xml' ? $xml : iso2709($xml);
    $request->{REP_FORM} = $syntax;
    $request->{LAST}     = $position == $found->size ? 1 : 0;
}

sub iso2709 {
    my ($directory, $data, $leader) = ('', '');
    for my $field (XML::LibXML->load_xml(string => $_[0])->documentElement->findnodes('*')) {
        my $text = $field->textContent;
        if ($field->localname eq 'leader') { $leader = encode('UTF-8', $text); next }
        if ($field->localname eq 'datafield') {
            $text = join '', $field->getAttribute('ind1'), $field->getAttribute('ind2'),
              map { "\x1f" . $_->getAttribute('code') . $_->textContent } $field->findnodes('*');
        }
        my $bytes = encode('UTF-8', "$text\x1e");
        refuse(17, 'a field is too long for ISO 2709') if length $bytes > 9999;
        my $tag = encode('UTF-8', $field->getAttribute('tag'));
        $directory .= sprintf '%3s%04d%05d', $tag, length $bytes, length $data;
        $data .= $bytes;
    }
    my $base = 25 + length $directory;
    my $length = $base + length($data) + 1;
    refuse(17, 'the record is too long for ISO 2709') if $length > 99999;
    substr $leader, 0,  5, sprintf '%05d', $length;
    substr $leader, 12, 5, sprintf '%05d', $base;
    return "$leader$directory\x1e$data\x1d";
}

sub scan {
    my ($request, $session) = @_;
    my ($index, undef, $term) = clause($request->{RPN});
    my $connection = connection($session);
    $connection->option(number   => $request->{NUMBER});
    $connection->option(position => $request->{POS});
    my $terms = $connection->scan(ZOOM::Query::CQL->new("$index = $term"));
    my @entries = map { my ($text, $count) = $terms->term($_); { TERM => $text, OCCURRENCE => $count } }
      0 .. $terms->size - 1;
    $request->{STATUS} = @entries == $request->{NUMBER}
      ? Net::Z3950::SimpleServer::ScanSuccess : Net::Z3950::SimpleServer::ScanPartial;
    @$request{qw(NUMBER ENTRIES)} = (scalar @entries, \@entries);
}

# Whatever goes wrong becomes a Bib-1 diagnostic.
sub answering {
    my ($handler) = @_;
    return sub {
        my ($request) = @_;
        return if eval { $handler->($request, $request->{HANDLE}); 1 };
        my $error = $@;
        my $set = ref $error ? $error->diagset // '' : '';
        @$request{qw(ERR_CODE ERR_STR)} =
            $set eq 'Bib-1' ? ($error->code, $error->addinfo // '')
          : $set =~ /srw/   ? (Net::Z3950::SimpleServer::yaz_diag_srw_to_bib1($error->code), $error->addinfo // '')
          :                   (2, 'the catalogue cannot answer just now');
    };
}

# Standard input closes when Bulino ends, however it ends.
if (!fork) { 1 while <STDIN>; kill TERM => 0; exit }

Net::Z3950::SimpleServer->new(
    INIT   => sub { @{ $_[0] }{qw(HANDLE IMP_NAME)} = ({}, 'Bulino') },
    SEARCH => answering(\&search),
    FETCH  => answering(\&fetch),
    SCAN   => answering(\&scan),
)->launch_server('bulino-z3950', @ARGV);
