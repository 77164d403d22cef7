"""MARC's country codes as ISO 3166. They look alike and are not: `sz` is Switzerland."""

# The withdrawn codes too. A state that is gone keeps the code that ISO had for it.
_PAIRS = """
aa:AL ac:AU ae:DZ af:AF ag:AR ai:AM aj:AZ am:AI an:AD ao:AO aq:AG as:AS at:AU au:AT aw:AW ay:AQ
ba:BH bb:BB bd:BI be:BE bf:BS bg:BD bh:BZ bi:IO bl:BR bm:BM bn:BA bo:BO bp:SB br:MM bs:BW bt:BT
bu:BG bv:BV bw:BY bx:BN ca:BQ cb:KH cc:CN cd:TD ce:LK cf:CG cg:CD ch:TW ci:HR cj:KY ck:CO cl:CL
cm:CM cn:CA co:CW cp:KI cq:KM cr:CR cs:CS cu:CU cv:CV cw:CK cx:CF cy:CY cz:PA dk:DK dm:BJ dq:DM
dr:DO ea:ER ec:EC eg:GQ em:TL er:EE es:SV et:ET fa:FO fg:GF fi:FI fj:FJ fk:FK fm:FM fp:PF fr:FR
fs:TF ft:DJ gb:KI gd:GD ge:DD gg:GG gh:GH gi:GI gl:GL gm:GM gn:KI go:GA gp:GP gr:GR gs:GE gt:GT
gu:GU gv:GN gw:DE gy:GY gz:PS hk:HK hm:HM ho:HN ht:HT hu:HU ic:IS ie:IE ii:IN im:IM io:ID iq:IQ
ir:IR is:IL it:IT iv:CI iy:NT ja:JP je:JE ji:UM jm:JM jn:SJ jo:JO ke:KE kg:KG kn:KP ko:KR ku:KW
kv:XK kz:KZ lb:LR le:LB lh:LI li:LT ln:KI lo:LS ls:LA lu:LU lv:LV ly:LY mc:MC mf:MU mg:MG mh:MO
mj:MS mk:OM ml:ML mm:MT mo:ME mp:MN mq:MQ mr:MA mu:MR mv:MD mw:MW mx:MX my:MY mz:MZ na:AN ne:NL
ng:NE nl:NC nm:MP nn:VU no:NO np:NP nq:NI nr:NG nu:NR nw:MP nx:NF nz:NZ ot:YT pc:PN pe:PE pg:GW
ph:PH pk:PK pl:PL pn:PA po:PT pp:PG pr:PR pt:TL pw:PW py:PY qa:QA rb:RS re:RE rh:ZW rm:RO ru:RU
rw:RW ry:JP sa:ZA sb:SJ sc:BL sd:SS se:SC sf:ST sg:SN sh:ES si:SG sj:SD sk:IN sl:SL sm:SM sn:SX
so:SO sp:ES sq:SZ sr:SR ss:EH st:MF su:SA sv:HN sw:SE sx:NA sy:SY sz:CH ta:TJ tc:TC tg:TG th:TH
ti:TN tk:TM tl:TK to:TO tr:TT ts:AE tt:PC tu:TR tv:TV tz:TZ ua:EG uc:UM ug:UG ui:GB uk:GB un:UA
up:UM ur:SU us:US uv:BF uy:UY uz:UZ vb:VG vc:VA ve:VE vi:VI vm:VN vn:VN vp:ZZ vs:VN wb:DE wf:WF
wj:PS wk:UM ws:WS xa:CX xb:CC xc:MV xd:KN xe:MH xf:UM xh:NU xi:KN xj:SH xk:LC xl:PM xm:VC xn:MK
xo:SK xr:CZ xs:GS xv:SI ye:YE ys:YD yu:YU za:ZM
"""
_COUNTRIES = {pair[:2]: pair[3:] for pair in _PAIRS.split()}
# A third letter marks a state, province or republic of one of these.
# Where a withdrawn code would come first.
_CURRENT = {"AU": "at", "DE": "gw", "JP": "ja", "IN": "ii", "IL": "is", "EG": "ua", "ES": "sp"}
_FEDERATIONS = {"u": "US", "k": "GB", "c": "CA", "a": "AU", "r": "SU"}


def iso_country(marc_code: str) -> str:
    """Empty for an unknown place, and for disputed islands and zones, which ISO does not code."""
    code = marc_code.strip(" #|").lower()
    return _FEDERATIONS.get(code[2:]) or _COUNTRIES.get(code, "")


def marc_country(iso_code: str) -> str:
    federation = next((f"xx{letter}" for letter, c in _FEDERATIONS.items() if c == iso_code), "")
    found = (code for code, country in _COUNTRIES.items() if country == iso_code)
    return _CURRENT.get(iso_code) or federation or next(found, "xx")
