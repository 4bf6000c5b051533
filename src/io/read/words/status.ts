// What a cell or a header says of whether stock may be cut. Words are as `plainWords` leaves them.
import { plainWords, remembered, wordsIn } from "./words.js";

/** It bounds the work of the patterns below. */
const LONGEST_STATUS = 200;

/** Matches any entry of a list as whole words. An entry may be a pattern. */
function anyOf(list: string): string {
  return `(?<![^ ])(?:${wordsIn(list).join("|")})(?![^ ])`;
}

const AWAITED = anyOf(`on_order back_?order(ed)? in_transit not_(yet_)?(delivered|received|arrived) awaiting_delivery
  im_zulauf en_commande en_transito in_ordine in_arrivo in_bestelling`);
const TAKEN =
  anyOf(`reserv(ed|ation|e|ee|es|ees) allocat(ed|ion) assigned earmarked committed booked rsvd spoken_for set_aside (keep|kept|saved?|hold)_for
  on_hold q[ac]_hold held quarantined? blocked sold(?!_(by|in|per|as)\\b) scrapped damaged defective rejected written_off
  cancell?ed consumed used_up unavailable unusable out_of_stock not_(available|in_stock|usable|for_use)
  (do_not|don_t|dont)_(use|cut|touch)
  reserviert reservierung gesperrt sperrbestand sperrlager quarantane verkauft verschrottet beschadigt defekt storniert
  verbraucht vergeben zugeteilt verplant nicht_(verfugbar|verwenden|schneiden)
  bloquee?s? quarantaine vendue?s? rebutee?s? endommagee?s? abimee?s? annulee?s? affectee?s? indisponibles?
  non_disponi?b(i?le|les) ne_pas_(utiliser|couper)
  reservad[oa]s? apartad[oa]s? asignad[oa]s? bloquead[oa]s? retenid[oa]s? c?q?uarentena vendid[oa]s? danad[oa]s?
  danificad[oa]s? desechad[oa]s? (anul|cancel)ad[oa]s? no_(disponible|usar|cortar) indisponivel
  riservat[oaie] prenotat[oaie] impegnat[oaie] bloccat[oaie] quarantena vendut[oaie] danneggiat[oaie] rottamat[oaie]
  annullat[oaie] gereserveerd geblokkeerd verkocht beschadigd afgekeurd geannuleerd niet_beschikbaar
  reserverad reservert reserveret sparrad skadad varattu myyty zarezerwowan[eya] rezerwacja zablokowan[eya] sprzedan[eya]
  uszkodzon[eya] rezervovano rezervace blokovano prodano foglalt rezervat rezerve satildi hasarli
  резерв зарезервирован[аоы]? бронь забронирован[аоы]? заблокирован[аоы]? карантин продан[аоы]? брак списан[аоы]?`);
const UNSPACED = "预留|已售|报废|冻结|损坏|予約|引当|売約|廃棄|保留";
/** Among other words these say nothing of the kind: "Hold 2" is a place, and "ordered in May" a history. */
const ALONE = "^(hold|ordered|bestellt|commandee?s?|besteld|ordinat[oa]|missing|lost)$";

const HELD = new RegExp(`${TAKEN}|${AWAITED}|${UNSPACED}|${ALONE}`);
const IS_AWAITED = new RegExp(AWAITED);
const IS_TAKEN = new RegExp(`${TAKEN}|${UNSPACED}|^hold$`);
const DENIED = new RegExp(`${anyOf("not no_longer never nicht non pas no nao niet nie не")} (?:${TAKEN})|^[未非]`);
/** The words may be of the past, or of only some bars of the row or a part of one. */
const QUALIFIED = new RegExp(
  anyOf(`was were formerly previously released lifted now maybe possibly if partly partially slightly some half one two
  three of ends? war teilweise davon enden? etait partiellement dont bout parcialmente extremo`),
);

/** Scrap may be a usable offcut, and a bar bought for a job may be left over from it. */
const HINTED =
  /^(scrap|res|schrott|rebut|chatarra)$|^(for|fur|pour|para) (job|order|project|auftrag|commande|pedido)\b/;

const FREE = new RegExp(
  `^(${anyOf(`available avail free ok okay good new full whole prime usable released approved accepted passed active ready
  received delivered unreserved unallocated unassigned unrestricted unused in on hand stock stocked open opened part partial
  length bar drum offcuts? off_cuts? remnants? drops? leftovers? yes y true
  verfugbar frei freigegeben neu gut auf am lager lagernd vorhanden rest reststuck ja disponibles? dispo libres? en neuf
  neuve chute oui nuev[oa] retal existencia si disponibile liber[oa] nuov[oa] disponivel livre beschikbaar vrij op voorraad
  tillganglig ledig dostepn[eya] woln[eya] skladem в наличии свободно доступно остаток 可用 在库 在庫`)} ?)+$`,
);

/** `unclear` has a word such as "reserved", which may not hold for all of the row's stock. */
export type Status = "held" | "unclear" | "free";

/** Undefined where a text says nothing of it. */
export const statusIn = remembered((text): Status | undefined => {
  const words = plainWords(text.slice(0, LONGEST_STATUS));
  const found = HELD.exec(words);
  if (!found && HINTED.test(words)) return "unclear";
  if (!found) return FREE.test(words) ? "free" : undefined;
  if (DENIED.test(words)) return HELD.test(words.replace(DENIED, "")) && !/^[未非]/.test(words) ? "unclear" : "free";
  const rest = words.replace(found[0], "|");
  const counts = /(^|[(,;:] ?)\d{1,3} ?(x|pcs|bars?|stk)? \p{L}/u.test(text) && /\d( ?\p{L}+)? \|/u.test(rest);
  const isCounted = counts || /\| x? ?\d\d?( ?(x|pcs|bars?|stk)\b|$)/.test(rest);
  return isCounted || text.includes("?") || QUALIFIED.test(rest) ? "unclear" : "held";
});

/**
 * What the header of a column of stock says of its cells: each is a `status`, or marks stock that is `held`, or stock
 * that is `awaited` and so not among what is on hand. `free` stands over what is left after reservations, and
 * `present` over what is there, reserved or not.
 */
export const statusHeaderOf = remembered((title): "status" | "held" | "awaited" | "free" | "present" | undefined => {
  const words = plainWords(title.slice(0, LONGEST_STATUS));
  if (IS_AWAITED.test(words)) return "awaited";
  if (IS_TAKEN.test(words)) return "held";
  if (/\b(avail(able)?|free|verfugbar|frei|disponi?b(i?le|les)|libres?|beschikbaar)\b/.test(words)) return "free";
  if (/^(in stock|on hand|usable|vorhanden|verwendbar|en stock)$/.test(words)) return "present";
  const isStatus =
    /(status|\bstate|availability|zustand|verfugbarkeit|statut|\betat|disponibilite|estado|estatus|situacao|\bstato|durum|статус|состояние|状态|状態)$/;
  return isStatus.test(words) ? "status" : undefined;
});
