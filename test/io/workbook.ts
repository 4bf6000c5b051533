import { strToU8, zipSync } from "fflate";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A cell is a number, text, null for none, or `{ attributes, inner }` for raw XML. */
function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "object") return `<c r="${address}" ${cell.attributes ?? ""}>${cell.inner}</c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is></c>`;
}

function sheetXml({ rows, hiddenRows = [], before = "", after = "" }) {
  const lines = rows.map((cells, row) => {
    const inner = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (row + 1))).join("");
    return `<row r="${row + 1}"${hiddenRows.includes(row + 1) ? ' hidden="1"' : ""}>${inner}</row>`;
  });
  return `<worksheet>${before}<sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
}

/** An XLSX file of sheets by name, each its rows or `{ rows, hidden, hiddenRows, before, after }`. `parts` adds or replaces. */
export function workbook(sheets, parts = {}) {
  const list = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const entries = list.map(
    ({ name, hidden }, at) => `<sheet name="${name}" ${hidden ? 'state="hidden"' : ""} r:id="s${at}"/>`,
  );
  const links = list.map(
    (_, at) => `<Relationship Id="s${at}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/${at}.xml"/>`,
  );
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONSHIPS}"><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    ...Object.fromEntries(list.map((sheet, at) => [`xl/worksheets/${at}.xml`, sheetXml(sheet)])),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
