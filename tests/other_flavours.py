"""One record in MARC 21 and one in SBNMARC, as one XML file."""

OTHER_FLAVOURS = """<collection>
<record><leader>00000nkm a2200000 i 4500</leader>
<controlfield tag="001">us-1</controlfield>
<controlfield tag="008">240101s1890    nyunnn            knzxx d</controlfield>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Smith, Ada,</subfield></datafield>
<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Harbour at dawn.</subfield></datafield>
</record>
<Documento><DatiDocumento tipoMateriale="G" naturaDoc="M">
<guida tipoRecord="k" livelloBibliografico="m"/><T001>XXX0009001</T001>
<T200 id1="1"><a_200>*Porto di Massaua</a_200></T200>
</DatiDocumento></Documento>
</collection>"""


def other_flavours_file(folder):
    path = folder / "other-flavours.xml"
    path.write_text(OTHER_FLAVOURS, encoding="utf-8")
    return path
