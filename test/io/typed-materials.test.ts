import { expect, test } from "vitest";
import { INCHES, likeliestIn, MM, piecesIn, refusalOf, warningsOn } from "./reading.js";

test.each([
  ["2x4 x 96 (14)", "14x96[2x4]"],
  ["2x4 - 14 @ 96", "14x96[2x4]"],
  [`2 x 4 @ 96" (14)`, "14x96[2 x 4]"],
  [`14 2x4s at 96"`, "14x96[2x4]"],
  [`14 pcs 2x4 96" studs\n2 pcs 2x4 48" sills`, "14x96[2x4] 2x48[2x4]"],
  [`Legs: (4) 4x4 @ 29"`, "4x29[4x4]"],
  [`4 – 2×4 @ 29″ (legs)`, "4x29[2×4]"],
  [`(4) 2x4 cedar @ 29"\n(2) 2x4 PT @ 65"`, "4x29[2x4 cedar] 2x65[2x4 PT]"],
  [`(4) 5/4x6 @ 29"`, "4x29[5/4x6]"],
  ["(12) 2x4x8\n4 - 2x6x10'\n3 x 2x4x96", "12x96[2x4] 4x120[2x6] 3x96[2x4]"],
  ["2x4x8\n2x6x10", "1x96[2x4] 1x120[2x6]"],
  ["2x4: 96, 96, 48\n2x6: 2 @ 120, 3 @ 60", "1x96[2x4] 1x96[2x4] 1x48[2x4] 2x120[2x6] 3x60[2x6]"],
  [`2 x 4\n14 @ 92"\n2 x 6\n4 @ 120"`, "14x92[2 x 4] 4x120[2 x 6]"],
  [`2x4s\n14 @ 92"\n2x6 Cedar:\n4 @ 120"`, "14x92[2x4s] 4x120[2x6 Cedar]"],
  ["2x4\n92\n45\n2x6\n120", "1x92[2x4] 1x45[2x4] 1x120[2x6]"],
  ["24 #4 x 13-06\n12 #5 x 9-04", "24x162[#4] 12x112[#5]"],
  [`#4 x 20' (12)\n#5 x 10' (6)`, "12x240[#4] 6x120[#5]"],
  [`4 x 3/4" pipe @ 36"\n2 x 1" pipe @ 48"`, `4x36[3/4" pipe] 2x48[1" pipe]`],
  ["2x4 - 8' - 12\n2x6 - 10' - 4", "12x96[2x4] 4x120[2x6]"],
  [`Legs (4): 29"\nAprons x2: 65"`, "4x29 2x65"],
  ["4x4\n4 @ 96\n5/4x6\n20 @ 144", "4x96[4x4] 20x144[5/4x6]"],
  ["10x24\n12x36\n2x48", "10x24 12x36 2x48"],
])("%j in inches", async (text, pieces) => {
  expect([await piecesIn(text, INCHES), await warningsOn(text, INCHES)]).toEqual([pieces, ""]);
});

test.each([
  ["SHS 40x40x3 1450 x 12", "12x1450[SHS 40x40x3]"],
  ["12 x SHS 40 x 40 @ 1450", "12x1450[SHS 40 x 40]"],
  ["12 x 40x40 x 1450", "12x1450[40x40]"],
  ["12 off 40x40x3 SHS x 1450 lg", "12x1450[40x40x3 SHS]"],
  ["4 off 45 x 45 x 720", "4x720[45x45]"],
  ["45x95x2400 - 12", "12x2400[45x95]"],
  ["IPE200 4 x 5240\nHEA 100: 2 x 3000", "4x5240[IPE200] 2x3000[HEA 100]"],
  ["24 Ø12 L=4250", "24x4250[Ø12]"],
  ["24 T16 x 4250\n132 T8 x 1150", "24x4250[T16] 132x1150[T8]"],
  ["T16\n24 x 4250\nT8\n132 x 1150", "24x4250[T16] 132x1150[T8]"],
  ["4 x 900 oak\n2 x 800 pine rail", "4x900[oak] 2x800[pine]"],
  ["4 x 900 25mm tube\n2 x 800 32mm tube", "4x900[25mm tube] 2x800[32mm tube]"],
  ["40x40x3 SHS\n4 x 900\n25 x 5 flat\n2 x 800", "4x900[40x40x3 SHS] 2x800[25 x 5 flat]"],
  ["45x95\n4 x 2400\n\n45x145\n2 x 3600", "4x2400[45x95] 2x3600[45x145]"],
  ["25mm box\n4 x 900\n32mm tube\n2 x 800", "4x900[25mm box] 2x800[32mm tube]"],
  ["Wall 1:\n4 x 900\nWall 2:\n2 x 800", "4x900 2x800"],
  ["1450 1450 820 2310", "1x1450 1x1450 1x820 1x2310"],
  ["1450;1450;820", "1x1450 1x1450 1x820"],
  ["1450, 1450, 820\n820, 2310, 900, 600", "1x1450 1x1450 1x820 1x820 1x2310 1x900 1x600"],
  ["4 off 1200, 8 off 450", "4x1200 8x450"],
  ["4no 1200\n2 nr 900 long", "4x1200 2x900"],
  ["1200x4 900x2 300x6", "4x1200 2x900 6x300"],
  ["Smith job, rev B\n\n4 off 1200", "4x1200"],
  ["12x1450 40x40", "12x1450[40x40]"],
  ["four at 1200\ntwo legs 900", "4x1200 2x900"],
  ["Ø12 L=4250 n=24", "24x4250[Ø12]"],
  ["1m20 x 4\n900 = 2 pcs", "4x1200 2x900"],
  ["4 x 500 15mm copper\n2 x 300 22mm copper", "4x500[15mm copper] 2x300[22mm copper]"],
  ["4 x 900 cross bar\n2 x 800 leg", "4x900 2x800"],
  ["4/2400\n2/900", "4x2400 2x900"],
  ["1450 mm rail\n2 x 800", "1x1450 2x800"],
])("%j in mm", async (text, pieces) => {
  expect([await piecesIn(text), await warningsOn(text)]).toEqual([pieces, ""]);
});

test.each([
  ["2x4\n14x96", INCHES, "14x96[2x4]", /could be pieces/],
  ["2 x 4\n14 x 96", INCHES, "2x4 14x96", /could be a section/],
  ["2x6: 4/8, 6/10", INCHES, "4x96[2x6] 6x120[2x6]", /tally/],
  ["4 x 500 M12\n2 x 300 M16", MM, "4x500 2x300", /several profiles/],
  ["600 x 900\n1200 x 1500", MM, "600x900 1200x1500", /two dimensions/],
  ["10' - 4", INCHES, "1x124", /feet and inches/],
  ["Gate x 3\n2 x 900\nPanel\n4 x 800", MM, "6x900 4x800", /Gate x 3/],
  ["Idigbo\n2 x 900\nUtile\n4 x 800", MM, "2x900 4x800", /Idigbo/],
  ["2 x 900 idigbo\n4 x 800 per side", MM, "2x900 4x800", /per side/],
])("%j leaves a doubt", async (text, options, pieces, warning) => {
  expect([await likeliestIn(text, options), await warningsOn(text, options)]).toEqual([
    pieces,
    expect.stringMatching(warning),
  ]);
});

test.each([
  "1450, 12, 820, 30",
  "2 x 1200 x 900",
  "3 off 1200x900",
  "W1 1200 x 1050 (2)",
  "120mm - 3 t",
  "24 Ø12 c/15 L=4.25m",
])("%j is refused", async (text) => {
  expect((await refusalOf(text)).code).toBe("INVALID_FILE");
});
