import { expect, test } from "vitest";
import { readCutList } from "../../src/io/index.js";
import { likeliestIn, MM, piecesIn, refusalOf, warningsOn } from "./reading.js";
import { formatted, numberFormat, workbook } from "./workbook.js";

const withLength = (code, stored, title = "Length", parts = {}) =>
  workbook(
    {
      A: [
        [title, "Qty"],
        [formatted(stored), 2],
      ],
    },
    { ...numberFormat(code), ...parts },
  );

test.each([
  ['0.000\\ "m"', 1.125, 1125],
  ['0.0" cm";[Red]0', 145, 1450],
  ['0" cm"', 145.25, 1452.5],
  ['General" cm"', 145, 1450],
  ['0" см"', 145, 1450],
  ['0" cm lg."', 145, 1450],
  ['"L="0" (cm)"', 145, 1450],
  ['"cm "0', 145, 1450],
  ["0 cm", 145, 1450],
  ["[$-409]#,##0_ ", 1450, 1450],
  ["# ##0", 1450, 1450],
  ["#\\'##0.00", 1450, 1450],
  ["[>=100000]##\\,##\\,##0;##,##0", 1450, 1450],
  ["0.00E+00", 1450, 1450],
  ["@", 1450, 1450],
  ["0000", 950, 950],
  ["0000", 95.5, 95.5],
  [";;;", 1450, 1450],
  ['# ??/16\\"', 14.5, 368.3],
  ['# ?/8" in"', 14.5, 368.3],
  ['#\\-??/32\\"', 14.5, 368.3],
  ['# ??/100\\"', 14.5, 368.3],
  ['# ??/??\\"', 14.5, 368.3],
  ["0.0\\'", 2.5, 762],
  ["00\\'\\-00\\\"", 1306, 4114.8],
  ['[<100]0.00"m";0"mm"', 1.45, 1450],
  ['[<100]0.00"m";0"mm"', 900, 900],
  ['[>=1000]0.000,"m";0"mm"', 1450, 1450],
  ['[<10]0.0"m";[<200]0"cm";0"mm"', 145, 1450],
  ['[<10]0.0"m";[<200]0"cm";0"mm"', 200, 200],
  ['[Blue][<10]0.0"m"', 900, 900],
  ['0.0,,"m"', 1_450_000, 1450],
  ['0\\.0" cm"', 1450, 1450],
  ['0"."000" m"', 1450, 1450],
])("under the format %s, %d is %d mm", async (code, stored, length) => {
  expect(await piecesIn(withLength(code, stored), { ...MM, decimal: "comma" })).toBe(`2x${length}`);
});

test.each([
  ["0.000,", 1450, "Length (m)", "2x1450"],
  ["00\\-00", 1306, "Length (ft)", "2x4114.8"],
  ["00\\-00", 906, "Length (ft)", "2x2895.6"],
])("the format %s shows %d in the unit of %s", async (code, stored, title, pieces) => {
  expect(await piecesIn(withLength(code, stored, title))).toBe(pieces);
});

test.each(['0" yd"', '0.0" dm"', '0" a;b"', '0,.00"m"', '0"0"', '"ca. yd "0', '[<5]0;0" µm"'])(
  "the format %s is a doubt",
  async (code) => {
    const bytes = withLength(code, 900);
    expect([await likeliestIn(bytes), await warningsOn(bytes)]).toEqual([
      "2x900",
      expect.stringMatching(/column A.*number format.*row 2/),
    ]);
  },
);

test.each([
  ["Qty", '0" pcs"', false],
  ["Qty", '0" Stk."', false],
  ["Qty", '0" bars"', false],
  ["Qty", '"x"0', false],
  ["Qty", '0" boxes"', true],
  ["Price", '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-;_-* "-"??\\ "€"_-;_-@_-', false],
  ["Price", "#,##0.00\\ [$Ft-40E]", false],
  ["Price", '"R$ "0.00', false],
  ["Price", '0.00" zł"', false],
  ["Price", '0.00" €/m"', true],
  ["Price per m", '0.00" €/m"', false],
  ["Weight", '0.0" kg/m"', false],
])("in a column %j, the format %s is a doubt: %s", async (title, code, isDoubt) => {
  const rows = [
    ["Length", title === "Qty" ? "Label" : "Qty", title],
    ["6 m", title === "Qty" ? "a" : 3, formatted(4)],
  ];
  const stockFile = workbook({ A: rows }, numberFormat(code));
  expect(await warningsOn("2 x 900", { unit: "mm", stockFile })).toMatch(isDoubt ? /number format/ : /^$/);
});

test("a letter before the figure makes a name of it", async () => {
  const rows = [
    ["Profile", "Length"],
    [formatted(12), 900],
  ];
  const { job } = await readCutList(workbook({ A: rows }, numberFormat('"M"0')));
  expect(job.pieces[0].material).toBe("M12");
});

const BUILT_IN_DATE = { "xl/styles.xml": '<styleSheet><cellXfs><xf/><xf numFmtId="16"/></cellXfs></styleSheet>' };
const FROM_1904 = {
  "xl/workbook.xml": '<workbook><workbookPr date1904="1"/><sheets><sheet name="A" r:id="s0"/></sheets></workbook>',
};

test.each([
  ["0", 46150, BUILT_IN_DATE],
  ["d/m/yy;@", 46150, {}],
  ["[$-F800]dddd\\,\\ mmmm\\ dd", 46150, {}],
  ["0", 44688, { ...BUILT_IN_DATE, ...FROM_1904 }],
  ["d\\-mmm", 44688, FROM_1904],
])("a fraction that became a date is refused: case %#", async (code, stored, parts) => {
  expect((await refusalOf(withLength(code, stored, "Length", parts))).message).toMatch(/row 2.*2026-05-08.*date/);
});

test.each([
  ["000000", "000101"],
  ['"WO"00000', "WO00101"],
  ["000", "101"],
])("under the format %s, a name keeps its zeros, and a count its value", async (code, name) => {
  const rows = [
    ["ID", "Order", "Label", "Length", "Qty"],
    [formatted(101), formatted(101), formatted(101), 1450, code.includes("WO") ? 2 : formatted(2)],
  ];
  const { job } = await readCutList(workbook({ A: rows }, numberFormat(code)), MM);
  expect(job.pieces).toEqual([{ id: name, order: name, label: name, length: 1450, quantity: 2 }]);
});
