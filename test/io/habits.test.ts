// One habit of a trade at a time, beside the lists that look like it and mean something else.
import { describe, expect, test } from "vitest";
import { INCHES, likeliestIn, MM, piecesIn, refusalOf, warningsOn } from "./reading.js";

const WEB = { unit: "mm", stock: [{ length: 1300 }] };
const METRES = { unit: "m", stock: [{ length: 6 }] };

type Clean = [text: string, pieces: string, options?: typeof MM];

const CLEAN: Record<string, Clean[]> = {
  "rolls by width and length": [
    ["Size,Rolls\n48mm x 66m,20\n24mm x 66m,10\n48mm x 132m,5", "20x48[66 m] 10x24[66 m] 5x48[132 m]", WEB],
    [
      "Description,Qty\nClear tape 48mm x 66m,2\nRed tape 24mm x 66m,1",
      "2x48[Clear tape 66 m] 1x24[Red tape 66 m]",
      WEB,
    ],
    ["12 rolls 320mm x 2000m\n4 rolls 250mm x 1000m", "12x320[2000 m] 4x250[1000 m]", WEB],
    ["Breite;Folie;Kern;Anzahl\n120;PE;76;2\n80;PE;152;3", "2x120[PE 76] 3x80[PE 152]", WEB],
  ],
  "the size of a window beside its pieces": [
    ["Profile,Width,Height,Length,Qty\nF7,1200,900,1206,2\nF7,600,900,606,2", "2x1206[F7] 2x606[F7]"],
    ["Profile,Window size,Length,Qty\nF7,1200x900,1206,2\nF7,600x900,606,2", "2x1206[F7] 2x606[F7]"],
    ["Profile,Frame size,Length,Qty\nF7,1200x900,1206,2\nF7,600x900,606,2", "2x1206[F7] 2x606[F7]"],
    ["Profile,Overall size,Length,Qty\nSHS,40x40,900,2\nSHS,50x50,800,2", "2x900[SHS 40x40] 2x800[SHS 50x50]"],
    ["Profile,Width,Height,Length,Qty\nGL,200,600,700,2\nGL,160,600,650,2", "2x700[GL 200x600] 2x650[GL 160x600]"],
  ],
  "a column for each diameter": [
    ["Mark,Dia,Length,Qty,8,12\n1,8,900,2,1.8,\n2,12,800,3,,2.4", "2x900[8] 3x800[12]"],
    ["Mark,Dia,Length,Qty,8 mm,12 mm\n1,8,900,2,1.8,\n2,12,800,3,,2.4", "2x900[8] 3x800[12]"],
    [
      "Mark,Dia,Length,Qty,Total length,\n,,,,8,12\n1,8,900,2,1.8,\n2,12,800,3,,2.4\nWeight per m,,,,0.395,0.888",
      "2x900[8] 3x800[12]",
    ],
    ["Mark,Length,Qty,\n,,8,12\n1,900,2,\n2,800,,3", "2x900[Ø8] 3x800[Ø12]"],
  ],
  counts: [
    ["Item,No,Length\n1,4,900\n2,2,800\n3,6,700", "4x900 2x800 6x700"],
    ["Length,Cuts\n1200,2\n850,2", "2x1200 2x850"],
    ["Length,# Bars\n900,2", "2x900"],
    ["Длина;Кол-во марок;Кол-во на марку\n900;3;2\n800;2;4", "6x900 8x800"],
    ["Pos;Bitola;Qtd;C. unit\nN1;10;4;900\nN2;8;2;800", "4x900[10] 2x800[8]"],
  ],
  "columns that change nothing": [
    ["Release,Size,Length,Qty\nR1,15M,900,2\nR2,15M,800,1", "2x900[15M] 1x800[15M]"],
    ["D,C,B,A,Size,Length,Qty\n250,350,250,110,10M,1420,2\n,200,450,,10M,900,1", "2x1420[10M] 1x900[10M]"],
    ["Frame no,Length,Qty\n1,900,2\n1,800,2\n2,700,2", "2x900 2x800 2x700"],
    ["Length,Qty,Foo\n900,2,45/45\n800,1,90/45", "2x900 1x800"],
    ["Profile,Length,Qty,Foo\nA,1000,2,3.77\nA,2000,1,7.54\nB,900,1,1.2", "2x1000[A] 1x2000[A] 1x900[B]"],
    ["Profile,Length,Qty,Wgt\nA,900,2,7\nA,800,1,3", "2x900[A] 1x800[A]"],
    ["Length (mm),Qty\n12.5,300\n8,200", "300x12.5 200x8"],
  ],
  "weights that are no sizes, and those that are grades": [
    ["Size,Length,Qty,Mass\n15M,900,2,3\n15M,800,3,4", "2x900[15M] 3x800[15M]"],
    ["Width,Qty,Total mass\n120,2,900\n80,3,950", "2x120 3x80", WEB],
    ["Profil;Länge;Anzahl;Masse\nA;1000;2;3,8\nA;2000;2;7,6", "2x1000[A] 2x2000[A]"],
    ["Mass;Anzahl\n900;2", "2x900"],
    ["Profil;Maß;Länge;Anzahl\nRund;12;900;2\nRund;16;800;1", "2x900[Rund 12] 1x800[Rund 16]"],
    ["Ship to,Basis Wt,Width,Rolls\nErie,42,600,2\nTroy,26,500,3\nAda,26,400,1", "2x600[42] 3x500[26] 1x400[26]", WEB],
    ["Breite;Gewicht g/m²;Rollen\n600;80;2\n500;90;3", "2x600[80] 3x500[90]", WEB],
  ],
  "totals that nothing names": [
    ["Profile,Length,Qty\nA,900,2\nA,800,1\n,2600,3\nB,700,2\nB,600,2\n,2600,4", "2x900[A] 1x800[A] 2x700[B] 2x600[B]"],
    ["Label,Length,Qty\na,900,1\nb,600,1\n,1500,2\n,700,1", "1x900 1x600 2x1500 1x700"],
    [
      "Name,Length,Qty\nIPE200,900,2\nIPE200,800,1\n,2600,3\nIPE240,700,2\nIPE240,600,2\n,2600,4",
      "2x900[IPE200] 1x800[IPE200] 2x700[IPE240] 2x600[IPE240]",
    ],
    ["Part,Qty,Length,Qty per frame\nrail,6,900,2\nrail,6,800,2\npost,12,700,4", "6x900 6x800 12x700"],
    ["Length,Per gate,To cut\n900,2,12\n800,3,18", "12x900 18x800"],
  ],
  "words of other languages": [
    ["Lungh. (mm);Spess. (mm);Pezzi\n900;3;2\n800;4;1", "2x900[3] 1x800[4]"],
    ["宽度,条数\n125,4\n88,6", "4x125 6x88", WEB],
    ["Diam.;Kniplengte;Aantal;Buigvorm\n12;900;2;recht\n12;800;1;haak", "2x900[12] 1x800[12]"],
    ["Uraian;Diameter;Panjang;Jumlah\nUtama;16;900;2\nEkstra;16;800;1", "2x900[16] 1x800[16]"],
  ],
  "ditto marks": [
    [
      "Length,Material\n900,Oak\n800,ditto\n700,do.\n600,Ash\n500,〃",
      "1x900[Oak] 1x800[Oak] 1x700[Oak] 1x600[Ash] 1x500[Ash]",
    ],
  ],
  "typed lists": [
    ["Job 4471\n4 x 900\n2 x 800", "4x900 2x800"],
    ["Beam B1\n4 T16 x 900\nColumn C2\n2 T12 x 800", "4x900[T16] 2x800[T12]"],
    ["Stock\n4 x 6000\nPieces to cut\n3 x 900", "3x900"],
    ["4 HA12 x 900\n2 HA8 x 800", "4x900[HA12] 2x800[HA8]"],
    [
      "90x45 MGP10\n4/2.4 6/3.6\n70x35 MGP10\n2/1.2",
      "4x2.4[90x45 MGP10] 6x3.6[90x45 MGP10] 2x1.2[70x35 MGP10]",
      METRES,
    ],
    ["4/ 90x45 2400\n2/ 70x35 1200", "4x2400[90x45] 2x1200[70x35]"],
    ["20 ga galv\n4 @ 12\n18 ga galv\n2 @ 10", "4x12[20 ga galv] 2x10[18 ga galv]", INCHES],
    ['4 PL1/2x6 x 18"\n2 L2-1/2x2-1/2x1/4 x 30"', "4x18[PL1/2x6] 2x30[L2-1/2x2-1/2x1/4]", INCHES],
  ],
};

describe.each(Object.entries(CLEAN))("%s", (_, cases) => {
  test.each(cases.map(([text, pieces, options = MM]) => ({ text, pieces, options })))(
    "$text",
    async ({ text, pieces, options }) =>
      expect([await piecesIn(text, options), await warningsOn(text, options)]).toEqual([pieces, ""]),
  );
});

test.each([
  ["Length,Qty\n2.4,3\n3.6,2", "3x2.4 2x3.6", /looks like metres/],
  ["Frame,Qty,Length,Qty per frame\nA,3,900,2\nA,3,800,1\nB,2,700,4", "6x900 3x800 8x700", /"Qty" multiplies/],
  ["Part,Qty,Length,Qty per frame\nrail,6,900,2\nrail,6,800,2\npost,8,700,4", "6x900 6x800 8x700", /is not used/],
  ["Mark,Length,Qty,8,12\n1,900,2,1.8,\n2,800,3,,2.4", "2x900 3x800", /"8" totals only some rows/],
  [
    "Assembly,Part,Qty,Length\nGate,,3,\n,rail,2,900\n,stile,1,800\nPanel,,2,\n,rail,5,700",
    "6x900 3x800 10x700",
    /multiplies the quantities below/,
  ],
  ["Length,Per gate,To cut\n900,2,12\n800,3,3", "12x900 3x800", /"Per gate" is not used/],
  [
    "Name,Grade,Length,Qty\nZed 20,S355,900,2\nUB203x133x25,S355,800,1",
    "2x900[S355] 1x800[S355]",
    /"Name" names materials/,
  ],
  ["2 x 800\nStock\n4 x 6000\nFor the shed\n3 x 900", "2x800", /still read as stock.*row 4/],
])("%j leaves a doubt", async (text, pieces, warning) => {
  expect([await likeliestIn(text), await warningsOn(text)]).toEqual([pieces, expect.stringMatching(warning)]);
});

test.each([
  ["Size,Qty\n1200w x 900h,2\n600w x 900h,1", /two dimensions/],
  ['Size,Qty\n36" x 48",2\n24" x 36",1', /two dimensions/],
  ["Width,Rough opening height,Qty\n900,1200,2\n600,900,1", /two dimensions/],
  ["Code,Width,Height,Length,Qty\nP1,600,18,700,2\nP2,800,18,900,2", /two dimensions/],
  ["Szer. [mm];Wys. [mm];Ilość\n1465;1435;2\n565;535;1", /two dimensions/],
  ["Ancho;Kilos\n145;6000\n98;3500", /orders by weight/],
  ["Ancho;Foo\n145;6000\n98;3500", /no column is known as the quantity/],
  ["6 Stück à 1250 mm\n4 Stück à 860 mm\nHalle 3, Tor 2, Rampe 14", /row 3.*Start a remark with #/],
  ["Material,Length,Qty\nOak,,3\n,900,2\n,800,1", /row 2.*length is missing/],
  ["Length,Material\n900,Oak\n850,\n800,ditto", /row 4.*no material above/],
])("%j is refused", async (text, message) => expect((await refusalOf(text)).message).toMatch(message));
