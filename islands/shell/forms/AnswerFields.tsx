import type { JSX } from "preact";
import { type Choices, Field, type FormState } from "../../../components/Form.tsx";
import { plainAmount } from "../../../domain/facts/entry.ts";
import type { AnswerChanges, Answers, FormSchema, Property } from "../../../domain/rulesets/form-schema.ts";
import { inWords, labelOf } from "../../../domain/work/labels.ts";
import type { Values } from "./SheetForm.tsx";

/** A field may be named `intent` or `outcome`, as the form's own controls are. */
const PREFIX = "answer:";

const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}\.\d{3}$/;

export function valuesFrom(answers: Answers): Values {
  return Object.fromEntries(Object.entries(answers).map(([key, value]) => [PREFIX + key, String(value)]));
}

/** What was typed, in each field's own type. Text that is no number stays text, for the server to refuse by name. */
export function answersFrom({ properties }: FormSchema, values: Values): AnswerChanges {
  return Object.fromEntries(
    Object.entries(properties).map(([key, { type }]) => {
      const text = values[PREFIX + key]?.trim() ?? "";
      if (!text || type === "string") return [key, text || null];
      return [
        key,
        type === "boolean"
          ? text === "true"
          : Number.isFinite(Number(plainAmount(text))) && !THOUSANDS_OR_DECIMALS.test(text)
          ? Number(plainAmount(text))
          : text,
      ];
    }),
  );
}

function choicesFor(property: Property): Choices | undefined {
  if (property.type === "boolean") return { "": "", true: "Yes", false: "No" };
  return property.type === "string" && property.enum
    ? { "": "", ...Object.fromEntries(property.enum.map((one) => [one, inWords(one)])) }
    : undefined;
}

/** The controls for a form that is given as JSON Schema. */
export function AnswerFields({ schema, form }: { schema: FormSchema; form: FormState }): JSX.Element {
  const errors = form.problem?.errors?.map(({ field, message }) => ({ field: PREFIX + field, message }));
  return (
    <>
      {Object.entries(schema.properties).map(([key, property]) => (
        <Field
          key={key}
          form={{ values: form.values, problem: form.problem && { ...form.problem, errors } }}
          name={PREFIX + key}
          label={labelOf(schema, key)}
          hint={property.description}
          optional={!schema.required.includes(key)}
          choices={choicesFor(property)}
          type={property.type === "string"
            ? property.format ?? ((property.maxLength ?? 0) > 300 ? "textarea" : "text")
            : "text"}
          inputMode={property.type === "string" ? undefined : "decimal"}
        />
      ))}
    </>
  );
}
