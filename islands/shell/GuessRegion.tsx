import { useEffect } from "preact/hooks";

const CURRENCIES: Record<string, string> = {
  ...{ US: "USD", CA: "CAD", GB: "GBP", AU: "AUD", NZ: "NZD", IN: "INR", SG: "SGD", ZA: "ZAR", MX: "MXN", BR: "BRL" },
  ...{ IE: "EUR", ES: "EUR", FR: "EUR", DE: "EUR", NL: "EUR" },
};

/** Sets the form's region fields to the browser's own, as a first guess. */
export function GuessRegion(): null {
  useEffect(() => {
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    const guesses = { timeZone, locale: navigator.language, currency: CURRENCIES[navigator.language.slice(-2)] };
    for (const [name, guess] of Object.entries(guesses)) {
      const select = document.querySelector<HTMLSelectElement>(`select[name=${name}]`);
      if (select && guess && [...select.options].some(({ value }) => value === guess)) select.value = guess;
    }
  }, []);
  return null;
}
