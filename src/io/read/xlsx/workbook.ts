import { posix } from "node:path";
import { CutstockError } from "../../../errors.js";
import type { Findings } from "../findings.js";
import { type Archive, openArchive } from "./archive.js";
import { isTrue, type SheetCells, sheetCells } from "./cells.js";
import { sharedStrings } from "./rich-text.js";
import { strikesByRule, stylesIn } from "./styles.js";
import { elementsOf } from "./xml.js";

export interface Sheet extends SheetCells {
  name: string;
  isHidden: boolean;
  /** Conditional formatting may strike its cells out. */
  mayStrike: boolean;
}

/** Every worksheet of an XLSX file. */
export async function openWorkbook(bytes: Buffer, findings: Findings): Promise<Sheet[]> {
  try {
    return await sheetsIn(await openArchive(bytes, findings.name), findings);
  } catch (error) {
    if (error instanceof CutstockError) throw error;
    throw findings.refusal(`the workbook is damaged or cut short (${(error as Error).message}). Save it again.`);
  }
}

async function sheetsIn(archive: Archive, findings: Findings): Promise<Sheet[]> {
  const path =
    (await relationsOf("", archive)).find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const contents = (path.endsWith(".xml") ? await archive(path) : undefined) ?? "<none/>";
  const listed = elementsOf(contents, "sheet");
  if (listed.length === 0) {
    throw findings.refusal(
      "this is a ZIP, ODS, XLSB, Numbers or Word file, and no XLSX workbook. Save it as XLSX or CSV.",
    );
  }
  const relations = await relationsOf(path, archive);
  const part = async (wanted: string): Promise<string> =>
    (await archive(relations.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`)) ?? "<none/>";
  const strings = sharedStrings(await part("sharedStrings"));
  const styles = await part("styles");
  const isUncalculated = isTrue(elementsOf(contents, "calcPr")[0]?.fullCalcOnLoad);
  const book = { name: findings.name, strings, styles: stylesIn(styles), isUncalculated, cellCount: 0 };
  const sheets: Sheet[] = [];
  for (const { name = "", id, state = "visible" } of listed) {
    const relation = relations.find((candidate) => candidate.id === id);
    if (relation && relation.type !== "worksheet") continue;
    const xml = await archive(relation?.path ?? "");
    if (xml === undefined) throw new Error(`sheet ${name} is missing`);
    const cells = sheetCells(xml, book);
    sheets.push({
      name,
      isHidden: state !== "visible",
      mayStrike: cells.hasFormatRules && strikesByRule(styles),
      ...cells,
    });
  }
  return sheets;
}

async function relationsOf(path: string, archive: Archive): Promise<{ id?: string; type: string; path: string }[]> {
  const folder = posix.dirname(path);
  const xml = await archive(posix.join(folder, "_rels", `${posix.basename(path)}.rels`));
  return elementsOf(xml ?? "<none/>", "Relationship").map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve("/", folder, Target).slice(1),
  }));
}
