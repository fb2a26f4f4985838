import { MASK } from "../access/subjects.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { detect } from "./detect/detect.ts";
import { findMedical } from "./detect/medical.ts";
import { mayHoldSecret } from "./detect/numbers.ts";
import { type Kind, SECRET, type Span } from "./kinds.ts";
import { replaced } from "./replace.ts";

/** Gives the function that masks some kinds of data in a text. */
export function masker(kinds: readonly Kind[]): (text: string) => string {
  const inWords = kinds.includes("medical");
  return (text) =>
    (inWords && findMedical(text).length > 0) || mayHoldSecret(text)
      ? replaced(text, detect(text, { kinds }), () => MASK)
      : text;
}

/** For logs, and for whatever else is kept where no decision guards it. */
export const withoutSecrets: (text: string) => string = masker(SECRET);

/** Whether searching texts for some words could tell what lies under a mask. */
export function probesMasks(kinds: readonly Kind[], query: string): boolean {
  return kinds.length > 0 && (/\p{Nd}/u.test(query) || detect(query, { kinds }).length > 0);
}

/** Gives the test of a value that was read from a text: that it is no secret, taken for a phone or a policy number. */
export function notSecret(text: string, spans: Span[]): (read: { field: Field; value: string | number }) => boolean {
  const digitsOf = (written: string): string => written.replace(/\D/g, "");
  const secrets = spans.filter(({ type }) => type !== "birth_date" && SECRET.some((kind) => kind === type)).map((
    { start, end },
  ) => digitsOf(text.slice(start, end)));
  return ({ field, value }) => {
    const digits = digitsOf(String(value));
    return !["code", "phone"].includes(FIELDS[field].type) || digits.length < 7 ||
      !secrets.some((secret) => secret.includes(digits));
  };
}
