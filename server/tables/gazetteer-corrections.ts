// What Tare mends in the sea-ports data. The faults showed when each position was held against its country's outline.

/** Their latitude and longitude are the wrong way round. */
export const SWAPPED_PORTS = 'ANGSB ARDDC CDBOA CDMAT CLJRL CLPGO CLPPD DZAAE ISESK REPDG VEGUB'.split(' ');

/** Their position is that of a namesake elsewhere. */
export const UNPLACED_PORTS = 'BMSOU BRPNN CLCAP CNLSI THPKN TRAMB UYCYR VEPSU'.split(' ');

/** Container ports that are missing or misplaced there, to about a tenth of a degree. */
export const CORRECTED_PORTS: Record<string, [name: string, latitude: number, longitude: number]> = {
  AEKHL: ['Khalifa Port', 24.8, 54.7],
  CMKBI: ['Kribi', 2.7, 9.9],
  CNDCB: ['Da Chan Bay', 22.5, 113.9],
  CNFOC: ['Fuzhou', 26, 119.4],
  CNQZH: ['Qinzhou', 21.7, 108.6],
  CNSTG: ['Shantou', 23.3, 116.7],
  CNYTN: ['Yantian', 22.6, 114.3],
  DEDUI: ['Duisburg', 51.4, 6.7],
  ECPSJ: ['Posorja', -2.7, -80.3],
  EGPSE: ['Port Said East', 31.2, 32.4],
  INHZA: ['Hazira', 21.1, 72.6],
  INKAT: ['Kattupalli', 13.3, 80.3],
  MXLZC: ['Lázaro Cárdenas', 17.9, -102.2],
  NGLKK: ['Lekki', 6.4, 4],
  PAMIT: ['Manzanillo', 9.4, -79.9],
  PAROD: ['Rodman', 9, -79.6],
  PESNX: ['San Nicolas', -15.3, -75.2],
  QAHMD: ['Hamad', 25, 51.6],
  THLKR: ['Lat Krabang', 13.7, 100.8],
  TNJAR: ['Jarjis', 33.5, 11.1],
  TRAMR: ['Ambarli', 41, 28.7],
  TWTPE: ['Taipei', 25.2, 121.4],
  USLAX: ['Los Angeles', 33.7, -118.3],
  VNCMT: ['Cai Mep', 10.5, 107],
};
