import type { Reading } from "../listing.js";
import { LONGEST_LINE, type TypedLine } from "../text/typed-line.js";
import { DEGREE_SIGN, figuresIn, isUsualAngle } from "./figures.js";

const FIGURE = String.raw`[-+−]?\d{1,3}(?:[.,]\d\d?)?`;
const ANGLE = `${FIGURE}(?: ?${DEGREE_SIGN})?`;
const KEYWORD = String.raw`(?:angles?|mit(?:re|er)[sd]?|ends|cuts?|winkel|gehrung|onglets?|ingletes?)\b:? ?`;
const PAIR = new RegExp(
  String.raw`(?<=\S),? (?:[-@] )?(?<all>[([]?(?<keyword>${KEYWORD})?` +
    `(?<pair>${ANGLE} ?/ ?${ANGLE}|${FIGURE} ?${DEGREE_SIGN}(?: ?[-x×] ?| )${FIGURE} ?${DEGREE_SIGN})` +
    String.raw`[)\]]?)(?=$|[ ,;])(?! ?(?:[cm]?m|in)\b)`,
  "gi",
);
const MAY_HAVE_PAIR = /\d ?[/°º˚]|\d ?(deg|grad)/i;
const HAS_DEGREES = new RegExp(DEGREE_SIGN, "i");
/** "Angle" and "Winkel" are sections too, and a "cut" is any piece. */
const SAYS_ANGLES = /^(mit|gehr|ongl|ingl|angles|ends)/i;
const PAIR_IN_LABEL = /(?<![\w.,/-])(?:(45|22[.,]5) ?[/-] ?-?(0|45|90|135|22[.,]5)|(0|90) ?[/-] ?-?45)(?![\w/])/;
const LONE_IN_LABEL = /(?<![\w.,/-])(45|22[.,]5)(?![\w/])/;

type ItemsOf = (line: string) => TypedLine[] | undefined;

/**
 * Reads a line of one piece with both its angles, such as `4 x 1200 sash 45°/90°`. They stay in the label too, for a
 * plan that is square. A bare `45/90` after a name may be a section, so it takes `hasDepth` to read it.
 */
export function withAngles(line: string, itemsOf: ItemsOf, hasDepth: boolean): TypedLine[] | undefined {
  if (line.length > LONGEST_LINE || !MAY_HAVE_PAIR.test(line)) return undefined;
  const [found, second] = [...line.matchAll(PAIR)].filter(({ groups: { keyword = "", pair = "" } = {} }) => {
    const figures = figuresIn(pair);
    if (figures && (HAS_DEGREES.test(pair) || SAYS_ANGLES.test(keyword))) return true;
    if (!figures?.every((figure) => isUsualAngle(figure) || [30, 60].includes(Math.abs(figure)))) return false;
    const [plain] = itemsOf(line) ?? [];
    return !plain?.material.includes(pair) && (hasDepth || !plain?.label.includes(pair));
  });
  if (!found?.groups || second) return undefined;
  const items = itemsOf(line.slice(0, found.index) + line.slice(found.index + found[0].length));
  if (items?.length !== 1 || items[0].isDoubtful) return undefined;
  return [{ ...items[0], label: `${items[0].label} ${found.groups.all}`.trim(), angles: found.groups.pair }];
}

export function knowsDepth({ options, listing }: Reading): boolean {
  return (options.depth ?? listing.settings.depth) !== undefined;
}

/** Whether figures that stay in a label may be angles. A lone one counts only where the caller asks for mitres. */
export function mayHoldAngles(label: string, hasDepth: boolean): boolean {
  return PAIR_IN_LABEL.test(label) || (hasDepth && LONE_IN_LABEL.test(label));
}
