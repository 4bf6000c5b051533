import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readCutList } from "../../src/io/index.js";
import { brief, likeliestIn, MM, notesOn, piecesIn, refusalOf, warningsOn } from "./reading.js";
import { workbook } from "./workbook.js";

const HEADER = ["Length", "Qty"];
const CUTS = [HEADER, [1450, 12], [820, 30]];
const BARS = [HEADER, [6000, 4]];

test("a workbook saved by LibreOffice, with formulas, a merged profile and a sheet of stock", async () => {
  const { job } = await readCutList(readFileSync(join(__dirname, "cutlists/libreoffice.xlsx")));
  expect(job.unit).toBe("mm");
  expect(brief(job.pieces)).toBe("12x1450[IPE200] 30x820.125[IPE200] 4x2310[L60]");
  expect(job.pieces[0].label).toBe("Träger <1> & Co");
  expect(job.stock).toEqual([{ length: 6000, cost: 41.5 }]);
});

test.each([
  [{ Stock: BARS, Sheet1: CUTS }, {}],
  [{ Teile: CUTS, Lager: BARS, Notes: [["Ask Kim"]] }, {}],
  [
    {
      A: CUTS,
      B: [
        ["Stock length", "Qty"],
        [6000, 4],
      ],
    },
    {},
  ],
  [
    {
      A: CUTS,
      B: [
        [...HEADER, "Price"],
        [6000, 4, 0],
      ],
    },
    {},
  ],
  [{ Old: { rows: BARS, hidden: true }, New: CUTS, Stock: BARS }, {}],
  [
    { A: BARS, B: CUTS },
    { sheet: "b", stockSheet: "1" },
  ],
  [{ A: CUTS }, { stockFile: workbook({ A: BARS }) }],
])("the sheets of pieces and stock are told apart: case %#", async (sheets, options) => {
  const { job } = await readCutList(workbook(sheets), options);
  expect([brief(job.pieces), brief(job.stock)]).toEqual(["12x1450 30x820", "4x6000"]);
});

test("two sheets that could be the pieces are refused, and one not read is noted", async () => {
  const bytes = workbook({ May: CUTS, June: CUTS });
  expect((await refusalOf(bytes)).message).toMatch(/"May", "June".*--sheet/);
  expect(await notesOn(bytes, { sheet: "May" })).toContain('not read: "June"');
  expect((await refusalOf(bytes, { sheet: "July" })).message).toContain('no sheet "July"');
});

test("a number is never read two ways", async () => {
  expect(await piecesIn(workbook({ A: [HEADER, [1.125, 2]] }), { decimal: "comma" })).toBe("2x1.125");
});

test("a failed or uncalculated formula is no empty cell", async () => {
  const rows = [
    HEADER,
    [900, { attributes: 't="e"', inner: "<f>A9</f><v>#REF!</v>" }],
    [800, { inner: "<f>2*3</f><v/>" }],
  ];
  expect((await refusalOf(workbook({ A: rows }))).message).toMatch(/row 2.*#REF!.*\n.*row 3.*=2\*3.*recalculate/);
});

test("a number format gives a unit, or shows that a fraction became a date", async () => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.000\\ &quot;m&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>`;
  const styled = (style, value) =>
    workbook(
      { A: [HEADER, [{ attributes: `s="${style}"`, inner: `<v>${value}</v>` }, 2]] },
      { "xl/styles.xml": styles },
    );
  expect(await piecesIn(styled(1, 1.125), { ...MM, decimal: "comma" })).toBe("2x1125");
  expect((await refusalOf(styled(2, 46150))).message).toMatch(/row 2.*2026-05-08.*date/);
});

test("hidden rows are a doubt", async () => {
  const bytes = workbook({ A: { rows: CUTS, hiddenRows: [3] } });
  expect(await likeliestIn(bytes)).toBe("12x1450 30x820");
  expect(await warningsOn(bytes)).toMatch(/hidden.*row 3/);
});

test.each([
  ["0.000,", 1450, "Length (m)", "2x1450"],
  ["0.0&quot; cm&quot;;[Red]0", 145, "Length", "2x1450"],
  ["[$-409]#,##0_ ", 1450, "Length", "2x1450"],
  ["00\\-00", 1306, "Length (ft)", "2x4114.8"],
])("the format %s shows what %d means", async (code, stored, title, pieces) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`;
  const rows = [
    [title, "Qty"],
    [{ attributes: 's="1"', inner: `<v>${stored}</v>` }, 2],
  ];
  expect(await piecesIn(workbook({ A: rows }, { "xl/styles.xml": styles }))).toBe(pieces);
});

const STRIKING = {
  "xl/styles.xml": `<styleSheet><fonts><font><strike val="0"/></font><font><strike/></font></fonts>
    <cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs><dxfs><dxf><font><strike/></font></dxf></dxfs></styleSheet>`,
};
const struck = (value) => ({ attributes: 's="1"', inner: `<v>${value}</v>` });
const runs = (gone, kept) => ({
  attributes: 't="inlineStr"',
  inner: `<is><r><rPr><strike/></rPr><t>${gone}</t></r><r><t>${kept}</t></r></is>`,
});

test.each([
  [{ rows: [...CUTS, [struck(500), struck(4)]] }, "12x1450 30x820", /taken as withdrawn: row 4/],
  [{ rows: [...CUTS, [runs(500, ""), runs(4, "")]] }, "12x1450 30x820", /taken as withdrawn: row 4/],
  [{ rows: [...CUTS, [500, struck(4)]] }, "12x1450 30x820 4x500", /partly struck out.*row 4/],
  [{ rows: [...CUTS, [500, runs(4, " 6")]] }, "12x1450 30x820 6x500", /left out of its cell: row 4/],
  [{ rows: CUTS, after: "<conditionalFormatting><cfRule/></conditionalFormatting>" }, "12x1450 30x820", /conditional/],
  [{ rows: CUTS, before: '<cols><col min="2" max="2" hidden="1"/></cols>' }, "12x1450 30x820", /"Qty" is hidden/],
])("what is struck out or hidden leaves a doubt: case %#", async (sheet, pieces, warning) => {
  const bytes = workbook({ A: sheet }, STRIKING);
  expect([await likeliestIn(bytes), await warningsOn(bytes)]).toEqual([pieces, expect.stringMatching(warning)]);
});

test("sheets that are named for materials are one order", async () => {
  expect(await piecesIn(workbook({ "SHS 40x40": CUTS, Oak: [HEADER, [500, 4]] }))).toBe(
    "12x1450[SHS 40x40] 30x820[SHS 40x40] 4x500[Oak]",
  );
});

test("a sheet of figures that is not read leaves a doubt", async () => {
  expect(await warningsOn(workbook({ A: CUTS, More: [[500, 4]] }))).toMatch(/sheet "More".*is not read/);
});

test("an error has its sheet, row and column as fields", async () => {
  const error = await refusalOf(workbook({ Cuts: [...CUTS, [500, "four"], ["long", 1]] }));
  expect(error).toMatchObject({ file: "input", sheet: "Cuts", row: 4, column: 2 });
  expect(error.problems.map(({ row, column }) => [row, column])).toEqual([
    [4, 2],
    [5, 1],
  ]);
});

test("prefixed elements, cells without addresses and rich text are read", async () => {
  const cells = (...all) => `<x:row>${all.map((inner) => `<x:c${inner}</x:c>`).join("")}</x:row>`;
  const sheet = `<x:worksheet xmlns:x="m"><x:sheetData>${cells(' t="s"><x:v>0</x:v>')}${cells("><x:v>9E2</x:v>")}</x:sheetData></x:worksheet>`;
  const strings = "<sst><si><r><t>Len</t></r><r><t>gth (cm)</t></r><rPh><t>x</t></rPh></si></sst>";
  expect(await piecesIn(workbook({ A: [] }, { "xl/worksheets/0.xml": sheet, "xl/sharedStrings.xml": strings }))).toBe(
    "1x9000",
  );
});

test("a typed list in one column is read", async () => {
  expect(await piecesIn(workbook({ A: [["12 x 1450"], [], ["30 x 820 mm"]] }))).toBe("12x1450 30x820");
});

test("a damaged workbook and another kind of archive are named", async () => {
  expect((await refusalOf(workbook({ A: CUTS }).subarray(0, 300))).message).toMatch(/damaged/);
  expect((await refusalOf(zipSync({ "content.xml": strToU8("<a/>") }))).message).toMatch(/ODS/);
});
