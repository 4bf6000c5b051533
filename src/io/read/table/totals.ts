import type { Cell } from "../listing.js";
import { plainWords } from "../words/words.js";

const TOTAL =
  /\b((grand|sub|sous|running) ?)?(totals?|totaux|totale[sn]?|totaal|totalt|sum|summa?|(zwischen|gesamt|end)?summe|(ins)?gesamt(lange|menge|anzahl|gewicht|stuckzahl|ergebnis)?|ubertrag|somme|suma|razem|celkem|toplam|yhteensa|osszesen|ukupno|spolu)\b|итого|всего|разом|合计|总计|小计|合計|小計|συνολο/g;
const TOTAL_HINT =
  /tota|sum|gesamt|bertrag|somme|razem|celkem|toplam|yhteens|sszesen|ukupno|spolu|итого|всего|разом|[合总小][计計]|σ[υύ]νολο/i;
const GENERIC =
  /\b(general|genel|overall|all|of|for|de|des|du|la|length|lengths|pieces?|parts?|items?|pcs|qty|quantity|count|weight|members?|lange|anzahl|stuck|teile|longueur|quantite|longitud|piezas|cantidad|mm|m)\b/g;

/** What a cell says beside "total" or its like: "" for `Grand total:`, "ipe200" for `Total IPE200`. */
export function besideTotal(cell: Cell): string | undefined {
  if (typeof cell !== "string" || cell.length < 2 || !TOTAL_HINT.test(cell)) return undefined;
  const words = plainWords(cell);
  const rest = words.replace(TOTAL, "");
  return rest === words ? undefined : rest.replace(GENERIC, "").trim();
}

export function mentionsTotal(cells: readonly Cell[]): boolean {
  for (const cell of cells) if (besideTotal(cell) !== undefined) return true;
  return false;
}

/** The relative error of a sum that a spreadsheet printed with few digits. It decides only what a row is called. */
const PRINTED_SUM = 1e-4;

/** The sums of the rows since some point, to tell a total from a piece. */
export class Tally {
  rows = 0;
  private quantity = 0;
  private leftOut = 0;
  private lengths = 0;
  private weighted = 0;

  add(length: number, quantity: number): void {
    this.rows++;
    this.quantity += quantity;
    this.lengths += length;
    this.weighted += length * quantity;
  }

  leaveOut(quantity: number): void {
    this.leftOut += quantity;
  }

  /** A total may count the rows that were left out, or not. */
  counts(quantity: number): boolean {
    return quantity === this.quantity || quantity === this.quantity + this.leftOut;
  }

  /** Whether each of the figures that a row has is the sum of those above. */
  matches(length: number | undefined, quantity: number | undefined): boolean {
    const isSum = (sum: number): boolean => length === undefined || Math.abs(length - sum) <= PRINTED_SUM * sum;
    return (
      this.rows > 0 && (quantity ?? this.quantity) === this.quantity && (isSum(this.lengths) || isSum(this.weighted))
    );
  }
}
