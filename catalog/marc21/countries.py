"""MARC's country codes as ISO 3166. They look alike and are not: `sz` is Switzerland."""

_PAIRS = """
aa:AL ae:DZ af:AF ag:AR ai:AM aj:AZ an:AD ao:AO at:AU au:AT ba:BH be:BE bg:BD bl:BR bn:BA bo:BO
br:MM bu:BG bw:BY cb:KH cc:CN ce:LK cg:CD ch:TW ci:HR ck:CO cl:CL cm:CM cn:CA cr:CR cu:CU cy:CY
dk:DK dr:DO ea:ER ec:EC er:EE es:SV et:ET fi:FI fr:FR ge:DE gh:GH gi:GI gl:GL gr:GR gs:GE gt:GT
gw:DE ho:HN ht:HT hu:HU ic:IS ie:IE ii:IN io:ID iq:IQ ir:IR is:IL it:IT iv:CI ja:JP jm:JM jo:JO
ke:KE kg:KG kn:KP ko:KR ku:KW kz:KZ le:LB lh:LI li:LT ls:LA lu:LU lv:LV ly:LY mc:MC mg:MG ml:ML
mm:MT mo:ME mp:MN mr:MA mv:MD mx:MX my:MY mz:MZ ne:NL no:NO np:NP nq:NI nr:NG nz:NZ pe:PE ph:PH
pk:PK pl:PL pn:PA po:PT pr:PR py:PY qa:QA rb:RS rh:ZW rm:RO ru:RU sa:ZA sg:SN si:SG sj:SD sm:SM
so:SO sp:ES su:SA sw:SE sy:SY sz:CH ta:TJ th:TH ti:TN tk:TM ts:AE tu:TR tz:TZ ua:EG ug:UG uk:GB
un:UA us:US uy:UY uz:UZ vc:VA ve:VE vm:VN xn:MK xo:SK xr:CZ xv:SI ye:YE za:ZM
"""
_COUNTRIES = {pair[:2]: pair[3:] for pair in _PAIRS.split()}
# A third letter marks a state or province of one of these.
_FEDERATIONS = {"u": "US", "k": "GB", "c": "CA", "a": "AU"}


def iso_country(marc_code: str) -> str:
    """Empty for an unknown place, or for a code that the table lacks."""
    code = marc_code.strip(" #|").lower()
    return _FEDERATIONS.get(code[2:]) or _COUNTRIES.get(code, "")
