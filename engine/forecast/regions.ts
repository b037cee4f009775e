// Where a port lies, which decides whose season it may borrow and which holidays it keeps.

const COUNTRIES_BY_REGION = {
  'East Asia': 'CN HK MO TW KR KP JP MN VN SG MY TH ID PH KH MM LA BN TL',
  'South and West Asia': 'IN PK BD LK MV AE SA OM QA KW BH IQ IR YE JO IL LB SY',
  Europe:
    'NL BE DE GB IE FR ES PT IT GR MT CY TR SI HR ME AL BG RO UA GE RU PL LT LV EE FI SE NO DK IS FO GI AT CH CZ SK HU RS LU',
  Africa:
    'MA DZ TN LY EG SD ER DJ SO KE TZ MZ MG MU RE SC KM ZA NA AO CD CG GA GQ CM NG BJ TG GH CI LR SL GN GW GM SN MR CV',
  'North America': 'US CA',
  'Latin America': 'MX GT BZ SV HN NI CR PA CO VE GY SR GF BR UY AR PY CL PE EC CU JM HT DO PR BS TT BB GP MQ CW AW',
  Oceania: 'AU NZ PG FJ NC PF WS TO VU SB GU',
};

const REGION_BY_COUNTRY = new Map(
  Object.entries(COUNTRIES_BY_REGION).flatMap(([region, countries]) =>
    countries.split(' ').map((country) => [country, region] as const),
  ),
);

/** A depot's code often starts with its port's UN/LOCODE, so the code may run on. */
export function countryOf(code: string, stated: Record<string, string | null> = {}): string | null {
  const country = Object.hasOwn(stated, code) ? stated[code] : null;
  if (country) return country.toUpperCase();
  return /^[A-Z]{2}[A-Z2-9]{3}/.test(code) && REGION_BY_COUNTRY.has(code.slice(0, 2)) ? code.slice(0, 2) : null;
}

export const regionOf = (country: string | null): string => REGION_BY_COUNTRY.get(country ?? '') ?? 'elsewhere';
