// What the words of a status or a header say about boxes. Each kind of table decides which meanings count in it.
// The lists only spare questions: a status that is not in them is asked about (see group-questions.ts).
import { wordsOf } from './headers.js';

/** A * stands for any ending. */
const PHRASES = {
  cancelled:
    'cancel*, canc, cxl*, cnl*, canx, void*, reject*, declin*, refused, denied, delet*, removed, withdrawn, expired, lapsed, ' +
    'no show, noshow, dead, aborted, abandoned, duplicate, superseded, replaced, obsolete, inactive, invalid, terminated, revoked, ' +
    'not accepted, turned down, shut out, shutout, respint*, ' +
    'storn*, abgelehnt, abgesagt, gelöscht, abgelaufen, annul*, refusé*, rejeté*, expiré*, anulad*, rechazad*, rejeitad*, recusad*, ' +
    'rifiutat*, geannuleerd, afgewezen, vervallen, anulowan*, odrzucon*, iptal, reddedildi, afvist, avbokad, makulerad, peruttu, ' +
    'отмен*, отклон*, аннулир*, 取消, 退关, 作废, 拒绝, キャンセル, 취소',
  live:
    'confirm*, conf, cnf, cfm*, cfd, booked, bkd, accept*, approved, active, live, valid, open, new, firm, received, submitted, created, ' +
    'amend*, update*, modified, changed, pending, processing, in progress, released, ordered, scheduled, planned, assigned, allocated, ' +
    'invoiced, billed, paid, manifested, issued, ready, on time, delayed, late, won, bestätigt, gebucht, offen, aktiv, ' +
    'geplant, réservé*, validé*, aceptad*, reservad*, activ*, confermat*, bevestigd, geboekt, potwierdzon*, onaylandı, bekræftet, ' +
    'bekräftad, подтвержд*, 确认, 已订舱, 確定, 확정',
  due: 'expected, due, awaited, erwartet, attendu*, esperad*, verwacht',
  tentative:
    'tentative, provisional, request*, waitlist*, wait list*, standby, on hold, hold, held, blocked, reserved, rolled, ' +
    'roll over, rollover, unconfirmed',
  /** Nobody has ordered it. */
  unordered:
    'draft, quote*, quotation, enquiry, inquiry, offer*, proposed, suggested, test, dummy, lost, entwurf, angebot, anfrage, ' +
    'brouillon, devis, borrador, cotización, cotação',
  moving:
    'in transit, transit, intransit, on board, onboard, aboard, at sea, on water, on the water, afloat, on vessel, on rail, on truck, ' +
    'en route, enroute, under way, underway, on the way, sailed, sailing, shipped, departed, dispatched, transship*, tranship*, ' +
    'inbound, incoming, unterwegs, verschifft, auf see, an bord, en mer, expédié*, embarqu*, embarcad*, tránsito, onderweg, verscheept, ' +
    'в пути, 在途, 已装船, 已开船',
  arrived:
    'arrived, discharged, unloaded, delivered, complete*, closed, done, finished, fulfilled, landed, angekommen, geliefert, ' +
    'abgeschlossen, arrivé, livré*, déchargé*, entregad*, descargad*, llegad*, gelost, 已到, 已卸',
  laden:
    'laden, full, fcl, lcl, ldn, stuffed, voll, beladen, plein*, llen*, cheio*, pien*, vol, geladen, pełn*, dolu, fuld, ' +
    'груж*, 重箱, 重柜, 実入',
  /** With cargo, or onto a ship. */
  loaded: 'loaded, chargé*, cargad*, verladen',
  empty:
    'empty, empties, mt, mty, emp, repo, reposition*, leer, leere, leercontainer, leergut, vide, vides, vacío*, vacía*, vazio*, ' +
    'vuot*, leeg, lege, pust*, boş, tom, tomme, tyhjä*, порож*, 空箱, 空柜, 空コン, 공컨',
  onHand:
    'on hand, onhand, in stock, in depot, at depot, in yard, on ground, gate in, gated in, returned, idle, on hire, onhire, ' +
    'im depot, auf lager, am lager, en stock, 在场',
  sound:
    'sound, ok, available, avail, avl, av, good, usable, serviceable, undamaged, intact, repaired, cargo worthy, cargoworthy, ' +
    'food grade, dispo, verfügbar, heil, disponib*, bon état, bueno, beschikbaar, dostępn*, sağlam, исправ*, 好箱, 可用',
  damaged:
    'damag*, dmg*, dam, dm, repair, repairs, awaiting repair, waiting repair, pending repair, mnr, m r, defect*, broken, unfit, ' +
    'unserviceable, unusable, out of service, beschädigt*, defekt*, reparatur, endommagé*, avari*, réparation, dañad*, averiad*, ' +
    'reparación, danificad*, danneggiat*, beschadigd, uszkodzon*, hasarlı, поврежд*, 坏箱, 破损, 待修',
  /** Out of the depot, for a customer's cargo. */
  away:
    'with consignee, with shipper, with customer, with client, with merchant, with trucker, at consignee, at shipper, at customer, ' +
    'gate out, gated out, picked up, to shipper, to customer, on street, beim kunden, chez le client, chez client, con cliente, en cliente, bij klant',
  gone: 'sold, for sale, scrap*, off hire*, offhire*, redeliver*, total loss, written off, missing, disposed, unavailable, verkauft, vendu*, vendid*',
  shippersOwn: 'soc, shipper owned, shippers own*, shipper s own*',
  carriersOwn: 'coc, carrier owned, carriers own*, carrier s own*, owned, own, leased',
  actual:
    'actual*, act, closing, realised, realized, real, history, historic*, orders, bookings, liftings, lifted, ist, réel*, réalisé*, 实际, 実績',
  estimate:
    'budget*, bud, opening, forecast*, fcst, fc, target*, plan, projected, projection*, outlook, estimate*, prior year, previous year, ' +
    'last year, py, ly, goal, variance, capacity, allocation, safety, minimum, maximum, prognose, soll, vorjahr, prévision*, objectif, presupuesto, ' +
    'pronóstico, orçamento, previsão, begroting, 预算, 预测, 予算, 予測',
  total:
    'total, totals, subtotal, grand total, all, sum, overall, gross, gesamt*, summe, totaal, totale, итого, 合计, 总计',
};

export type Meaning = keyof typeof PHRASES;

/**
 * Whether rows of each meaning count in a kind of table. With `ifAlone` they count only where the file has nothing
 * better, as a forecast does in place of bookings. A meaning that is not listed is asked about, and its rows count
 * until there is an answer. So is one that is `unlikely`, but its rows wait for a yes.
 */
export type RowRules = Partial<Record<Meaning, boolean | 'ifAlone' | 'unlikely'>>;

const NEGATIONS = new Set('not non no un never nicht kein pas niet nao nie'.split(' '));
const OPPOSITES: Partial<Record<Meaning, Meaning>> = {
  laden: 'empty',
  empty: 'laden',
  cancelled: 'live',
  damaged: 'sound',
  sound: 'gone',
  onHand: 'gone',
  away: 'onHand',
  shippersOwn: 'carriersOwn',
};

/** Words that add nothing to a status. */
const FILLERS = new Set(
  (
    'is has was the a an and at in on by to for of under fully box boxes container containers cntr unit units teu ffe booking ' +
    'shipment order carrier customer shipper line depot yard terminal port stock move import export cargo flag indicator status ' +
    'code flg ind yn cd y n yes en de im'
  ).split(' '),
);

const [phrases, stems, ideographs] = [
  new Map<string, Meaning>(),
  new Map<string, Meaning>(),
  new Map<string, Meaning>(),
];
for (const [meaning, list] of Object.entries(PHRASES)) {
  for (const phrase of list.split(', ')) {
    const isUnspaced = /[^\p{Script=Latin}\p{Script=Cyrillic} *]/u.test(phrase);
    (isUnspaced ? ideographs : phrase.endsWith('*') ? stems : phrases).set(
      wordsOf(phrase).join(' '),
      meaning as Meaning,
    );
  }
}

const LONGEST_PHRASE = 3;
/** A longer ending makes another word, as in "Scrapbook paper". */
const LONGEST_ENDING = 7;

function meaningOfPhrase(words: string[]): Meaning | undefined {
  const phrase = words.join(' ');
  if (phrases.has(phrase)) return phrases.get(phrase);
  const shortest = phrase.length - Math.min(LONGEST_ENDING, (words.at(-1) ?? '').length - 1);
  for (let end = phrase.length; end >= shortest; end--)
    if (stems.has(phrase.slice(0, end))) return stems.get(phrase.slice(0, end));
  return words.length === 1 ? [...ideographs].find(([text]) => phrase.includes(text))?.[1] : undefined;
}

const SHORTEST_STUB = 4;
const OFTEN_CUT_SHORT: Meaning[] = ['cancelled', 'live', 'moving', 'arrived', 'damaged'];

/** Of a status that a system has cut short, as REJE, where all the words that start so mean the same. */
export function meaningOfStub(text: string): Meaning | undefined {
  const stub = text.toLowerCase();
  if (stub.length < SHORTEST_STUB || [...FILLERS].some((word) => word.startsWith(stub))) return undefined;
  const found = [...phrases, ...stems].filter(([word]) => word.startsWith(stub) && !word.includes(' '));
  return OFTEN_CUT_SHORT.find((meaning) => found.length > 0 && found.every(([, each]) => each === meaning));
}

export const oppositeOf = (meaning: Meaning): Meaning => OPPOSITES[meaning] ?? 'tentative';

export interface Wording {
  meanings: Meaning[];
  /** The words that are not known. */
  others: string[];
  /** All words but those of the meanings. */
  rest: string[];
}

export function wordingOf(text: string): Wording {
  const words = wordsOf(text);
  const wording: Wording = { meanings: [], others: [], rest: [] };
  let isNegated = false;
  for (let at = 0; at < words.length; ) {
    let length = Math.min(LONGEST_PHRASE, words.length - at);
    while (length > 0 && !meaningOfPhrase(words.slice(at, at + length))) length--;
    const [word, meaning] = [words[at], length > 0 && meaningOfPhrase(words.slice(at, at + length))];
    if (meaning) wording.meanings.push(isNegated || /^[未不非]/.test(word) ? oppositeOf(meaning) : meaning);
    else if (!FILLERS.has(word) && !NEGATIONS.has(word)) wording.others.push(word);
    if (!meaning) wording.rest.push(word);
    isNegated = !meaning && (NEGATIONS.has(word) || (isNegated && (FILLERS.has(word) || word === 'yet')));
    at += Math.max(1, length);
  }
  return wording;
}

export const meaningsOf = (text: string): Meaning[] => wordingOf(text).meanings;

/** Null where the text is neither. */
export function readYesOrNo(text: string): boolean | null {
  if (/^(?:y|yes|true|t|1|x|j|ja|wahr|oui|vrai|s[ií]|sim|tak|evet|да|是)$/i.test(text)) return true;
  return /^(?:n|no|false|f|0|nein|nee|falsch|non|faux|não|nie|hayır|нет|否)$/i.test(text) ? false : null;
}
