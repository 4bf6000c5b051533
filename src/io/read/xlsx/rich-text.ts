import { isOn } from "./styles.js";
import { walkXml } from "./xml.js";

/** Gathers the text of one string from its runs, without its phonetic guide. */
export class RichText {
  text = "";
  /** The part of it that is not struck out. */
  standing = "";
  private inText = false;
  private inPhonetics = false;
  private isStruck = false;

  clear(): void {
    this.text = "";
    this.standing = "";
    this.isStruck = false;
  }

  open(name: string, attributes: () => Record<string, string | undefined>): void {
    if (name === "r") this.isStruck = false;
    else if (name === "strike") this.isStruck = isOn(attributes());
    this.inPhonetics ||= name === "rPh";
    this.inText = name === "t" && !this.inPhonetics;
  }

  add(text: string): void {
    if (!this.inText) return;
    this.text += text;
    if (!this.isStruck) this.standing += text;
  }

  close(name: string): void {
    this.inText = false;
    this.inPhonetics &&= name !== "rPh";
  }
}

export type SharedString = Pick<RichText, "text" | "standing">;

export function sharedStrings(xml: string): SharedString[] {
  const strings: SharedString[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (name, attributes) => (name === "si" ? rich.clear() : rich.open(name, attributes)),
    text: (text) => rich.add(text),
    close(name) {
      rich.close(name);
      if (name === "si") strings.push({ text: rich.text, standing: rich.standing });
    },
  });
  return strings;
}
