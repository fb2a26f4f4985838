import type { JSX } from "preact";
import { type Choices, Field, type FormState } from "./Form.tsx";

const LOCALES = "en-US en-CA en-GB en-IE en-AU en-NZ en-IN en-SG en-ZA es-US es-MX es-ES fr-CA fr-FR de-DE nl-NL pt-BR";

function named(codes: string[], name: (code: string) => string, current?: string): Choices {
  return Object.fromEntries([...new Set([...codes, ...(current ? [current] : [])])].map((code) => [code, name(code)]));
}

function localeName(locale: string): string {
  try {
    const example = new Date(Date.UTC(2026, 11, 31)).toLocaleDateString(locale, { timeZone: "UTC" });
    return `${new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" }).of(locale)}: ${example}`;
  } catch {
    return locale;
  }
}

export function localeChoices(current?: string): Choices {
  return named(LOCALES.split(" "), localeName, current);
}

export function zoneChoices(current?: string): Choices {
  return named(["UTC", ...Intl.supportedValuesOf("timeZone")], (zone) => zone.replaceAll("_", " "), current);
}

/** A workspace's locale, time zone and currency. */
export function RegionFields({ form }: { form: FormState }): JSX.Element {
  const money = new Intl.DisplayNames("en", { type: "currency" });
  return (
    <>
      <Field
        form={form}
        name="locale"
        label="Dates and numbers"
        hint="Decides whether 03/04 is March or April when a file does not say."
        choices={localeChoices(form.values.locale)}
      />
      <div class="columns">
        <Field
          form={form}
          name="timeZone"
          label="Time zone"
          choices={zoneChoices(form.values.timeZone)}
        />
        <Field
          form={form}
          name="currency"
          label="Currency"
          choices={named(Intl.supportedValuesOf("currency"), (code) => `${code}: ${money.of(code)}`)}
        />
      </div>
    </>
  );
}
