#!/usr/bin/env bash
# usage: tests/fuzz/seeds.sh FOLDER
# Writes each fuzz target's first inputs into FOLDER/TARGET, with the programs on the PATH.
# A form feed parts the files of one input; binary.c, text.c and proof.c say what else a target expects.
set -eu
here=$(realpath "$(dirname "$0")")
golden=$here/../golden
mkdir -p "$1"/{container,kinds,text,proof,steps,mps,cplex,csv,orlib,schedule,zip,xlsx,ods,npy}
cd "$1"

for instance in "$golden"/*.rap; do
    name=$(basename "$instance" .rap)
    for file in "$golden/$name".{rap,cols,rlp,dual}; do
        [ -e "$file" ] || continue
        seed=$(basename "$file")
        cp "$file" container
        zcat "$instance" "$file" >"kinds/$seed"
        { rapdump "$instance" && printf '\f' && rapdump "$file"; } >"text/$seed"
    done
    rapdump --format mps "$instance" >"mps/$name.mps"
    rapdump --format lp "$instance" >"cplex/$name.lp"
done
for part in 1 2; do
    rapprice --part $part/2 "$golden"/dense.{rap,dual}
done >container/parts
zcat "$golden/dense.rap" container/parts >kinds/parts

# proof_seeds NAME INSTANCE PROOF
proof_seeds() {
    zcat "$2" "$3" >"proof/$1"
    { rapdump "$2" && printf '\f' && rapdump "$3"; } >"steps/$1"
}
for proof in "$golden"/*.proof; do
    proof_seeds "$(basename "$proof" .proof)" "${proof%.proof}.rap" "$proof"
done
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
for text in "$here"/../data/proofs/*.proof.txt; do
    rapimport "${text%.proof.txt}.rap.txt" >"$scratch/a.rap"
    rapimport "$text" >"$scratch/a.proof"
    proof_seeds "$(basename "$text" .proof.txt)" "$scratch"/a.{rap,proof}
done
# Three agents and tasks in two rounds are few enough for the targets to enumerate.
for costs in 'decimals 0.25' 'penalties 1000000000.1'; do
    printf '%s\n' Name,A,B,C "Ana,1,2,${costs#* }" "Jun,3,1,${costs#* }" "Léo,2,5,${costs#* }" |
        rapimport -q --rounds 2 --capacity 1 --max-repeats 2 >"$scratch/a.rap"
    rapschedule -q --proof "$scratch"/a.{proof,rap} &>"$scratch/plan"
    proof_seeds "${costs% *}" "$scratch"/a.{rap,proof}
done
rapschedule -q "$golden/dense.rap" 2>/dev/null | head -n 3 >"$scratch/plan"
rapschedule -q --near "$scratch/plan" --fair placement --proof "$scratch/a.proof" \
    "$golden/dense.rap" &>/dev/null
proof_seeds aims "$golden/dense.rap" "$scratch/a.proof"

cat >mps/fixed <<'END'
NAME          FIXED
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  ROW A
 G  ROW B
 E  ROW C
COLUMNS
    MARK      'MARKER'                 'INTORG'
    X 1       PROFIT             1.5   ROW A               1.
    MARK      'MARKER'                 'INTEND'
    X 2       ROW B              -2.   ROW C               1.
RHS
    RHS       ROW A               4.   PROFIT              3.
RANGES
    RNG       ROW C              -2.
BOUNDS
 UP BND       X 1                 4.
 MI BND       X 2
ENDATA
END

cat >cplex/wide <<'END'
\* a block *\ Maximise
 obj: 2x + 3 * y[a,-1] - - 1e1 gen + [ ] / 2 + 4 \ a remark
Subject To
 c: 1 <= x + y[a,-1] =< 5
 c: x + 1 >= 2 gen - x
 - x /* a block */ + gen > -inf
Bounds
 gen free
 9 >= x >= -2
Binaries
 gen
semi
End
END
echo 'min x + 5 st x + y >= 4 x <= 1 bounds -1 <= y general x end' >cplex/one-line

printf '00000000000\f\f-1,2,3\n4,x,6\n7,8,9\n' >csv/bare
printf '00000000000\f\f-,A,B\nAna,1,2\nJun,3,\n\f-,B,A\nJun,1,2\nAna,NA,4\n' >csv/two-rounds
printf '20000000000\f\f-sep=;\r\nWishes\r\n;A;B\r\n"L\351a ""L""";1,5;2\r\nJun;1.000,5;-\r\n' >csv/excel
printf '21001000000agent=Who,task=Ward\fyes=1,no=forbidden\f-%b\fc%b\fh%b\fp%b\ff%b' \
    'Who,Ward,cost\nAna,A,yes\nAna,B,2\nJun,A,no\nJun,B,1\nJun,C,3\n' \
    'task,max,min,round\nA,2,0,1\nB,2,1,\n' 'agent,1,2\nJun,A,\n' 'round,agent,task\n1,Ana,B\n' \
    'agent,task,round\nJun,C,1\n' >csv/side-files
printf '20100000000ignore=Why*\f\f-%b\fc%b' \
    'Timestamp,Email,First name,Last name,1st choice,Choice 2,Why\n9/8/2025 1:05 PM GMT+1,a@x,Ana,Abe,A,B,\n10/8/25 9:00,a@x,Ana,Abe,B,none,x\n' \
    'Ward,Min,Term 1,Term 2 max,Status\nA,0,2,1,open\nB,1,2,closed,\nC,0,1,1,no\n' >csv/responses
printf '00000000000\f\f-Name,Term 1 [A],Term 1 [B],Term 2 [A],Term 2 [B]\nAna,1st,2,,First choice\n' >csv/grid
printf '00000000000\f\f-ID,Name,Ranking\n1,Ana,A;B;C;\n2,Jun,C;A;\n' >csv/lists
printf '00000000000\f\f-Ana,A,B\nJun,B,A,C\n' >csv/bare-choices
printf '00000000000\f\f-Name,Wishes\nAna,"[1. A > 2. B]"\nJun,"[1. B > 2. A]"\n' >csv/typed-lists
printf '00000000000\f\f-,May,,Term 2,\nName,Most?,2nd,1st,2nd\nAna,A;B,B,B,A\nJun,B,A,,\n' >csv/captions
printf '00000000000\f\f-Name,Rate (5 = best) - A,Rate (5 = best) - B\nAna,5,5\n\fc,Size,Closed\nA,1-2,\nB,2,x\n' >csv/ratings
printf '00000000000max=Most\f\f-"Name" "Year" "A" "B"\n"1" "Ana" 1 2 3\n"2" "Most" 1 1 2\n' >csv/r-table
printf '30000000000\f\f-%b\fg%b\fg%b\fr%b\fp%b' 'Name,A,C++\nAna,1,2\nJun,2,1\n' \
    'agent,Team,Year\nAna,Red,1\nJun,Red,2\n' 'task,Kind\nA,Old\nC++,New\n' \
    'rule,agent,task,round,min,max,penalty,then\ncount,each Team,A + C++,2 in a row,0,1,2.5,\nload,Year 1,,Term 2,0,2,,\nbefore,each,Old,,,,,New\n' \
    'Student,Term 1,Notes\nAna,A + C++,hi\n' >csv/rules
{
    printf '00000000000\f\f-'
    printf 'round\tagent\ttask\tcost\nMay\tAna\tA\t1e-9\nJune\tAna\tB\t2\n' | iconv -t UTF-16
} >csv/utf-16

printf '200000- 3\n 1 2 3 4\n 5 6 7 8 9\n' >orlib/dense
printf '000000-3\n1 1 5\n1 2 6\n2 2 1\n3 3 4\n' >orlib/sparse
{ printf '000000-' && printf '2\n1 2\n3 4\n' | gzip -n; } >orlib/gzip

printf 'round,agent,task,cost\n1,1,1,5\n1,2,2,6\n1,3,3,7\n2,1,2,1\n2,2,3,2\n2,3,1,3\n' >schedule/long
printf 'agent,May,June\nAna,"Lab, east",2\n\047=Léo,2,\n' >schedule/grid
rapiterate -q --strategy 1 --trace schedule/trace "$golden/dense.rap" &>/dev/null

cp "$here"/../workbooks/{rotation-odfpy.ods,formulas-libreoffice.xlsx,values-1904.xlsx} zip
cp "$here"/../workbooks/npy/{*,*/*}.npy npy
tr '~' '\f' >xlsx/every-type <<'END'
<workbook><workbookPr date1904="1"/><sheets><sheet name="Costs" r:id="a"/>
<sheet name="Places" state="hidden" r:id="b"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>
~<Relationships><Relationship Id="a" Type="/worksheet" Target="/xl/1"/>
<Relationship Id="b" Type="/worksheet" Target="../xl/2"/><Relationship Type="/styles" Target="./styles"/>
<Relationship Type="/sharedStrings" Target="strings"/></Relationships>
~<sst><si><t>name</t></si><si><r><t>A_x000D_</t></r><r><t>_xD83D__xDE00_</t></r><rPh><t>a</t></rPh></si></sst>
~<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]\x&quot;d&quot;[h]:mm"/></numFmts>
<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>
~<worksheet><sheetData><row r="2"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="b"><v>1</v></c></row>
<row><c s="1"><v>45000.25</v></c><c><f>1+1</f><v>2.50</v></c></row>
<row><c s="2"><v>1.5</v></c><c r="C4" t="str"><v>1,5</v></c></row>
<row><c t="d"><v>2025-03-04T10:22:31.5Z</v></c><c><v>1E-3</v></c></row>
</sheetData><mergeCells><mergeCell ref="B3:C3"/><mergeCell ref="C4:C5"/></mergeCells></worksheet>
~<worksheet><sheetData><row><c t="inlineStr"><is><t>task</t></is></c><c t="str"><v>max</v></c></row>
<row><c t="b"><v>1</v></c><c><v>3</v></c></row></sheetData></worksheet>
END
cat >ods/every-type <<'END'
<document><style name="h"><table-properties display="false"/></style><spreadsheet><table name="Costs">
<table-header-rows><table-row><table-cell><p>name</p></table-cell><table-cell time-value="P1DT2H3M4.5S"/>
<table-cell boolean-value="true"/></table-row></table-header-rows>
<table-row><table-cell date-value="2025-03-04T10:22:31"/>
<table-cell value="1.5" number-columns-spanned="2" number-rows-spanned="1"/><covered-table-cell/></table-row>
<table-row><table-cell><annotation><p>x</p></annotation><p>A<s c="2"/><span>b</span><tab/></p><p>c</p></table-cell>
<table-cell formula="=1" value-type="float" value="2" number-columns-repeated="2"><p>2</p></table-cell></table-row>
</table><table name="Old" style-name="h"><table-row number-rows-repeated="3">
<table-cell value-type="string" string-value="a"/></table-row><table-row>
<table-cell formula="=1/0" value-type="error"><p>#DIV/0!</p></table-cell></table-row></table></spreadsheet></document>
END

for finding in "$here"/findings/*-*; do
    name=$(basename "$finding")
    [ ! -e "$finding" ] || cp "$finding" "${name%%-*}"
done
