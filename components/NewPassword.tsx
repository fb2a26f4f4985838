import type { JSX } from "preact";
import { Field, type FormState } from "./Form.tsx";

export function NewPassword({ form, label = "Password" }: { form: FormState; label?: string }): JSX.Element {
  return (
    <Field
      form={form}
      name="password"
      label={label}
      type="password"
      autocomplete="new-password"
      hint="At least 12 characters."
    />
  );
}
