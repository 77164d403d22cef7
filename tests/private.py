"""Every private place, each with the marker that must never go out."""

from tests.records import authority, marc21, part_of, record

MARKER = "SEGRETO"
HIDE = ("950$a=true", "959", "899$n")
FOLIO = "999 ff$i1$t0"

# A public record, and its fields that hold the marker.
PRIVATE_PLACES = [
    *((marc21, [f"{tag} 0#$a{MARKER}"]) for tag in ("361", "541", "542", "561", "583", "590")),
    *((marc21, [f"{tag} 1#$aVisibile$x{MARKER}"]) for tag in ("526", "583", "852", "866", "876")),
    (marc21, [f"856 41$uhttps://x.example/1.jpg$x{MARKER}"]),
    (marc21, [f"541 ##$aVisibile$h{MARKER}"]),
    (marc21, [f"876 ##$aVisibile$c{MARKER}$e{MARKER}"]),
    (marc21, ["852 ##$aVisibile", f"876 ##$p{MARKER}$jWithdrawn"]),
    (marc21, [f"561 0#$6880-01$a{MARKER}", f"880 ##$6561-01/(N$a{MARKER}"]),
    (marc21, [f"880 0#$6541-00$a{MARKER}"]),
    (marc21, [f"952 ##$00$10$aC$oVisibile$e{MARKER}$g{MARKER}$v{MARKER}$x{MARKER}"]),
    (marc21, [f"952 ##$01$a{MARKER}$o{MARKER}", f"952 ##$13$aC$o{MARKER}"]),
    (marc21, [FOLIO, f"852 ##$81$aC$h{MARKER}$t1", f"866 ##$81.1$a{MARKER}"]),
    (marc21, [FOLIO, f"952 ff$cC$e{MARKER}$t1", f"856 40$uhttps://x.example/{MARKER}.jpg$t1"]),
    (record, [f"318 ##$aVisibile$p{MARKER}", f"830 ##$a{MARKER}"]),
    (record, [f"852 ##$aC$jVisibile$x{MARKER}", f"856 4#$uhttps://x.example/2.jpg$x{MARKER}"]),
    (record, [f"995 ##$bC$kVisibile$p{MARKER}$x{MARKER}"]),
    (record, [f"995 ##$01$bC$k{MARKER}", f"995 ##$21$bC$k{MARKER}"]),
    (record, [f"959 ##$a{MARKER}", f"899 ##$1XX1$cVisibile$n{MARKER}"]),
]
# The marks of a suppressed record.
SUPPRESSIONS = [
    (marc21, "942 ##$n1"),
    (record, "942 ##$n1"),
    (record, "955 ##$n1"),
    (marc21, "999 ff$i1$t1"),
    (marc21, "STA ##$aSUPPRESSED"),
    (record, "950 ##$aTrue"),
]
_HEADINGS = {
    record: [
        f"700 #1$a{MARKER}$3{MARKER}V", f"606 ##$a{MARKER}", f"210 ##$a{MARKER}$c{MARKER}",
        f"899 ##$a{MARKER}$1{MARKER}$c{MARKER}", f"321 ##$a{MARKER}$c1", f"921 ##$b{MARKER}",
        f"225 ##$a{MARKER}",
    ],
    marc21: [f"100 1#$a{MARKER}", f"650 #4$a{MARKER}", f"852 ##$a{MARKER}$h{MARKER}"],
}  # fmt: skip
SBNMARC = f"""<Documento><DatiDocumento naturaDoc="M" tipoMateriale="G"><T001>XML</T001>
<T200 id1="1"><a_200>Mulino in XML</a_200></T200></DatiDocumento><LegamiDocumento>
<ArrivoLegame><LegameElementoAut tipoLegame="700"><idArrivo>XV</idArrivo><ElementoAutLegato>
<DatiElementoAut tipoNome="C"><T001>XV</T001><T200><a_200>Neri</a_200></T200>
<T830><a_830>{MARKER}</a_830></T830></DatiElementoAut></ElementoAutLegato></LegameElementoAut>
</ArrivoLegame><ArrivoLegame><LegameDoc tipoLegame="451"><idArrivo>{MARKER}0</idArrivo>
</LegameDoc></ArrivoLegame></LegamiDocumento></Documento>"""
ALMA = f"""<bibs><bib><suppress_from_publishing>true</suppress_from_publishing><record>
<leader>00000nkm a2200000 i 4500</leader><controlfield tag="001">{MARKER}A</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Mulino {MARKER}</subfield></datafield>
</record></bib><bib><suppress_from_publishing>false</suppress_from_publishing><record>
<leader>00000nkm a2200000 i 4500</leader><controlfield tag="001">ALMA</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Mulino</subfield></datafield>
</record></bib></bibs>"""


def private_records():
    """All are titled `Mulino…`. A suppressed one has the marker even in its identifier."""
    hidden = f"Mulino {MARKER}"
    return [
        *(make(f"P{n}", "Mulino", *fields) for n, (make, fields) in enumerate(PRIVATE_PLACES)),
        *(
            make(f"{MARKER}{n}", hidden, mark, *_HEADINGS[make])
            for n, (make, mark) in enumerate(SUPPRESSIONS)
        ),
        record(f"{MARKER}P", hidden, "955 ##$n1", part_of("SET", "Mulino")),
        record("SET", "Mulino", part_of(f"{MARKER}P", hidden, tag="463"), leader="nkm1"),
        marc21(
            "SET21", "Mulino", f"774 08$t{hidden}$w(XX){MARKER}0", f"830 #0$a{hidden}$w{MARKER}1"
        ),
        record(
            "LINKS",
            "Mulino",
            f"311 ##$a{MARKER}$9{MARKER}2",
            "700 #1$aNeri$3V1",
            *(part_of(f"{MARKER}2", hidden, tag=tag) for tag in ("410", "451", "461")),
        ),
        authority("V1", "Neri", f"830 ##$a{MARKER}"),
        authority(f"{MARKER}W", MARKER, "950 ##$atrue"),
        f"=LDR  00000nz  a2200000n  4500\n=001  V2\n=100  1\\$aBruni\n=667  \\\\$a{MARKER}\n",
    ]
