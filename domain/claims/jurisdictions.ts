const UNITED_STATES = "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut," +
  "DE Delaware,DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa," +
  "KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota," +
  "MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico," +
  "NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,PR Puerto Rico," +
  "RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia," +
  "WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming";
const CANADA = "AB Alberta,BC British Columbia,MB Manitoba,NB New Brunswick,NL Newfoundland and Labrador," +
  "NT Northwest Territories,NS Nova Scotia,NU Nunavut,ON Ontario,PE Prince Edward Island,QC Quebec," +
  "SK Saskatchewan,YT Yukon";
const COUNTRIES = ["US", "CA", "MX", "GB", "IE", "FR", "DE", "ES", "IT", "NL", "AU", "NZ", "IN", "ZA"];

const countryNames = new Intl.DisplayNames("en", { type: "region" });

function regionsOf(country: string, list: string): [code: string, name: string][] {
  return list.split(",").map((entry) => [`${country}-${entry.slice(0, 2)}`, entry.slice(3)]);
}
const REGIONS = [...regionsOf("US", UNITED_STATES), ...regionsOf("CA", CANADA)];

/** The ones that screens offer. The API takes any code of the right shape. */
export const JURISDICTIONS: Readonly<Record<string, string>> = Object.fromEntries([
  ...REGIONS,
  ...COUNTRIES.map((code) => [code, countryNames.of(code)]),
]);

export function jurisdictionName(code: string): string {
  return JURISDICTIONS[code] ?? (/^[A-Z]{2}$/.test(code) && countryNames.of(code) || code);
}

/** Whether a jurisdiction is another, or lies in it: `US-OH` is within `US`. */
export function isWithin(code: string | null, wider: string): boolean {
  return code === wider || Boolean(code?.startsWith(`${wider}-`));
}

const BY_NAME = new Map(
  REGIONS.flatMap(([code, name]) => [code, code.slice(3), name.toUpperCase()].map((written) => [written, code])),
);

/** The state or province with this name or postal abbreviation. */
export function regionNamed(text: string): string | undefined {
  return BY_NAME.get(text.trim().toUpperCase());
}

const POSTCODE = / (\d{5}(-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/;

/** The state or province that an address ends with. A name elsewhere in it is more often a street's. */
export function jurisdictionOf(address = ""): string | undefined {
  const whole = address.trim().replace(/\.$/, "").replace(/,? (USA?|United States|Canada)$/, "");
  const last = whole.replace(POSTCODE, "").replace(/,$/, "").split(",").slice(1).at(-1);
  const beforePostcode = POSTCODE.test(whole) ? whole.replace(POSTCODE, "").match(/ ([A-Z]{2})$/)?.[1] : undefined;
  return regionNamed(beforePostcode ?? last ?? "");
}
