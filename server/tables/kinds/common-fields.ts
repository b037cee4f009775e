// The fields that several kinds of table share, under the names that the trade gives them.
import { type Field, names } from '../fields.js';

const NOT_A_PLACE = names(
  'date, time, day, days, week, month, valid, country, region, eta, etd, charge, charges, cost, rate, teu, stock, ship, bill, sold, datum',
);

/** What makes a column of TEU or boxes a price, a weight, a share or thousands. */
const NOT_A_QUANTITY = names(
  'revenue, rate, price, cost, freight, usd, eur, weight, kg, t, mt, ton, tons, tonnes, cbm, m, capacity, allocation, factor, percent, share, ' +
    '000, 1000, thousand, thousands, tsd, mio, million, k, cumulative, ytd, empty, empties, number, no, id, type, size, sd, deviation, status, owner',
);

/** "Number of TEU" is a quantity, where "Quantity No" is not. */
const NOT_A_COUNT = NOT_A_QUANTITY.filter((word) => word !== 'number' && word !== 'no');

export const FROM: Field = {
  key: 'from',
  label: 'origin',
  required: true,
  names: names(
    'POL, =from, origin, port of loading, load port, loading port, port of load, =loading, =load, from port, port from, ' +
      'port of origin, =ship from, =orig, =org, =ori, =source, =src, departure port, port of departure, export port, =departure, place of receipt, =POR, ' +
      'ladehafen, abgangshafen, verladehafen, =von, =herkunft, =ursprung, port de chargement, origine, =départ, port départ, port de départ, =de, puerto de carga, origen, ' +
      'origem, porto de embarque, puerto de embarque, porto di imbarco, yükleme limanı, port załadunku, lastehavn, lasthamn, =desde, laadhaven, =van, =fra, =från, 起运港, 装货港, 装港, 始发港, 起運港, 積地, 積港, 船積港, 선적항, 출발항, порт погрузки, откуда',
  ),
  unless: NOT_A_PLACE,
};

export const TO: Field = {
  key: 'to',
  label: 'destination',
  required: true,
  names: names(
    'POD, =to, destination, port of discharge, discharge port, discharging port, =discharge, =disch, to port, port to, ' +
      'port of destination, =ship to, dest, =dst, =target, unloading port, port of unloading, arrival port, port of arrival, import port, =arrival, ' +
      'place of delivery, =FPOD, =DEL, löschhafen, loeschhafen, zielhafen, bestimmungshafen, entladehafen, =nach, =ziel, ' +
      'port de déchargement, =arrivée, port arrivée, port d’arrivée, =vers, puerto de descarga, porto de descarga, porto di sbarco, tahliye limanı, boşaltma limanı, port wyładunku, lossehavn, ' +
      'lossningshamn, destino, destinazione, =hasta, loshaven, =naar, bestemming, =til, =till, ' +
      '目的港, 卸货港, 卸港, 卸貨港, 揚地, 揚港, 仕向港, 양하항, 도착항, порт выгрузки, куда',
  ),
  unless: NOT_A_PLACE,
};

export const PORT: Field = {
  key: 'port',
  label: 'port',
  required: true,
  names: names(
    '=port, =code, depot, =UN/LOCODE, =LOCODE, =location, =site, =facility, =terminal, =hafen, =puerto, =porto, =haven, 港口, =id, port name',
  ),
  unless: NOT_A_PLACE,
};

export const EQUIPMENT: Field = {
  key: 'equipment',
  label: 'equipment type',
  names: names(
    'equipment, size type, container type, ISO code, ISO type, =ISO, type size, =sztp, =sz ty, eq type, eqp type, equip type, cntr type, ctr type, ' +
      'box type, =equip, =eqp, =eq, container size, cntr size, =size, containertyp, =größe, 箱型, =type, =typ, =tipo',
  ),
  unless: names('count, qty, quantity, number, no, id, owner, status, cost'),
};

export const TEU: Field = {
  key: 'teu',
  label: 'quantity in TEU',
  names: names(
    '=laden TEU, =full TEU, TEU, TEUs, EVP, =TEU per week, =TEU week, =weekly TEU, twenty foot equivalent, 20 ft equivalent, 标准箱, =ДФЭ',
  ),
  unless: NOT_A_COUNT,
};

export const FFE: Field = {
  key: 'ffe',
  label: 'quantity in FFE',
  names: names(
    '=laden FFE, =full FFE, FFE, FFEs, FEU, FEUs, =FFE per week, =FFE week, =FEU per week, forty foot equivalent, 40 equivalents, 40 ft equivalents',
  ),
  unless: NOT_A_COUNT,
};

export const BOXES: Field = {
  key: 'boxes',
  label: 'number of boxes',
  names: names(
    'containers, boxes, container count, box count, container qty, container quantity, cntr qty, cntr count, ctr qty, equipment qty, ' +
      'equipment count, equipment quantity, =cntrs, =ctrs, =units, =unit count, anzahl container, conteneurs, contenedores, 箱量, 箱数',
  ),
  unless: NOT_A_COUNT,
};

export const QUANTITY: Field = {
  key: 'quantity',
  label: 'quantity',
  names: names(
    'quantity, qty, volume, =vol, demand, =count, =amount, =mean, =liftings, =moves, =pcs, =menge, anzahl, =volumen, quantité, cantidad, quantità, ' +
      'quantidade, aantal, =antal, 数量, 수량, количество',
  ),
  unless: NOT_A_QUANTITY,
};

export const UNIT: Field = {
  key: 'unit',
  label: 'unit of the quantity',
  names: names('=unit, =UOM, unit of measure, =einheit, =unité, =unidad'),
};

const EQUIPMENT_KIND: Field = {
  key: 'equipmentKind',
  label: 'kind of box, beside a column of sizes',
  names: [],
};

// These are found by what they hold.
const BOX_LIST: Field = { key: 'boxList', label: 'count and type in one, as 2x40HC', names: [] };
const CONTAINER: Field = { key: 'container', label: 'container number, one box a row', names: [] };

const EXCLUDED: Field = { key: 'excluded', label: 'part of the quantity that does not count', names: [] };

export const QUANTITY_FIELDS = [
  TEU,
  FFE,
  BOXES,
  QUANTITY,
  UNIT,
  EQUIPMENT,
  EQUIPMENT_KIND,
  BOX_LIST,
  CONTAINER,
  EXCLUDED,
];
