"""MARC 21's relator codes and terms as UNIMARC's three digits."""

import re

from catalog import codes
from catalog.marc import Field

# UNIMARC's code, MARC 21's codes, and terms that differ from our own labels of that role.
_TABLE = """
005 act; 010 adp; 018 anm; 020 ann; 030 arr; 050 asg; 060 asn; 065 auc; 072 aqt; 075 aft
040 art, painter, artiste, peintre, künstler, künstlerin, maler, artista, pittore, pittrice
070 aut cre, creator, auteur, verfasser, verfasserin; 080 aui win wpr; 090 aud; 100 ant; 110 bnd
120 bdd; 130 bkd; 140 bjd cov; 150 bpd; 160 bsl; 170 cll; 180 ctg; 190 cns; 200 chr
205 ctb clb, contributor; 210 cmm; 212 cwt; 220 com; 230 cmp; 240 cmt; 245 ccp; 250 cnd; 255 csp
260 cph, copyright claimant; 270 crr; 273 cur; 275 dnc; 280 dte, widmungsempfänger; 290 dto; 295 dgg
300 drt fmd; 305 dis; 310 dst; 320 dnr; 330 dub att, attributed name
340 edt edc, ed, éditeur scientifique, herausgeber
350 egr prm, engr, printmaker, graveur, stecher, kupferstecher, druckgrafiker
360 etr, aquafortiste, radierer; 365 exp; 370 flm; 380 frg
390 fmo, früherer eigentümer, ancien possesseur; 400 fnd
410 dsr, designer, graphic designer, affichiste; 420 hnr; 430 ilu
440 ill, ill, illus, illustrateur; 450 ins; 460 ive; 470 ivr; 475 isb; 480 lbt; 490 lse; 500 lso
510 ltg, lith, lithographe, lithograf, lithograph; 520 lyr; 530 mte; 540 mon; 545 mus; 550 nrt
555 opn; 557 orm; 560 org; 570 oth; 580 ppm; 582 pta
584 inv; 587 pth; 590 prf; 595 res; 600 pht, photographe, fotograf, fotografin; 605 pre
610 prt, imprimeur, drucker; 620 pop; 630 pro; 632 prs std; 633 prd; 635 prg; 640 pfr
650 pbl, éditeur, verlag, verleger; 651 pbd; 655 ppt; 660 rcp; 670 rce; 673 rth; 675 rev; 677 rtm
680 rbr; 690 sce aus; 695 sad; 700 scr; 705 scl; 710 sec; 720 sgn; 721 sng; 723 spn pat; 725 stn
727 ths dgs; 730 trl, tr, traducteur, übersetzer; 740 tyd; 750 tyg; 755 voc
760 wde wdc, woodcutter, wood engraver, holzschneider, formschneider; 770 wam
901 drm dln ren, draftsman, draughtsman, delineator, dessinateur, zeichner, zeichnerin; 904 cst
906 itr; 909 vac; 910 cng vdg; 911 spk pan
"""
# UNIMARC has no code for these, so each takes the nearest broader one. Those that matter for
# pictures and have none near, such as `dpc`, are in the `role` table under MARC 21's code.
_NEAREST = """
010 abr; 040 acp adi fac; 070 crp rpt wat wst blw; 110 mrb; 180 srv gis; 212 wac; 250 msd
260 cpc; 300 ard fmk rdd rsg sgd tld; 305 rsp; 310 fds sht; 340 red mrk; 370 edm; 390 own dpt
520 wal; 550 stl; 605 hst osp mod; 610 clt elt str plt mfr brl; 630 fmp prn rpc tlp bkp
632 lgd sds; 633 elg pmn stm tcd; 637 pdr; 650 brd; 670 rcd; 673 fld ldr; 695 csl; 700 mcp trc
705 cas; 710 mtk crt; 720 ato; 723 cli; 727 pra; 753 sll; clr, colorist
570 anl ape apl app coe cor cos cot cou cpe cpl cpt cte ctr cts ctt dfd dfe dft dtc dtm enj fpy
570 jud jug led lee lel let lie lil lit mdc med pma prc prv pte ptf ptt rpy rse rst spy
"""
_ROWS = [row.strip().split(", ") for row in re.split("[;\n]+", (_TABLE + _NEAREST).strip())]
_BY_CODE = {code: row[0][:3] for row in _ROWS for code in row[0].split()}
_BY_TERM = {
    codes.label("role", code, language).lower(): code
    for code in codes.table("role")
    for language in ("it", "en")
} | {term: row[0][:3] for row in _ROWS for term in row[1:]}


def marc21_relator(role: str) -> str:
    if not role.isdigit():
        return role
    return next(("".join(row[0].split()[1:2]) for row in _ROWS if row[0][:3] == role), "")


def role_named(term: str) -> str:
    return _BY_TERM.get(term.strip(" .,;()").lower(), "")


def relators(field: Field) -> list[str]:
    """Codes in $4 win over terms, which may say the same less exactly."""
    stated = (value.strip(" .,").rpartition("/")[2].lower() for value in field.values("4"))
    found = [_BY_CODE.get(code, code) for code in stated]
    roles = [
        code for code in found if re.fullmatch("[0-9]{3}", code) or code in codes.table("role")
    ]
    if not roles:
        terms = field.values("j" if field.tag[1:] == "11" else "e")
        roles = [role_named(term) for term in terms]
    return list(dict.fromkeys(filter(None, roles)))
