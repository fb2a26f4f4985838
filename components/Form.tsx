import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext } from "preact/hooks";
import type { ProblemDocument } from "../domain/problems.ts";
import { useWording } from "./Brand.tsx";
import { Notice } from "./Notice.tsx";

/** What a form holds, and why the server refused it if it did. */
export interface FormState {
  values: Record<string, string>;
  problem?: Pick<ProblemDocument, "detail" | "errors"> & { status?: number };
}

export type Choices = Readonly<Record<string, string>>;

export function Options({ of, chosen }: { of: Choices; chosen?: string }): JSX.Element {
  return (
    <>
      {Object.entries(of).map(([key, name]) => <option key={key} value={key} selected={key === chosen}>{name}</option>)}
    </>
  );
}

/** The names in a list, by their ids. */
export function choicesOf(items: ({ id: string; name: string } | { key: string; name: string })[]): Choices {
  return Object.fromEntries(items.map((item) => ["id" in item ? item.id : item.key, item.name]));
}

/** The member whose page this is. */
export const ActingAs = createContext("");

/** A form that says whose page it came from, so that switching workspace in another tab cannot redirect what it does. */
export function PostForm(
  { children, ...form }: { action?: string; class?: string; children: ComponentChildren },
): JSX.Element {
  return (
    <form method="post" {...form}>
      <input type="hidden" name="member" value={useContext(ActingAs)} />
      {children}
    </form>
  );
}

/** `spelled` is for a page whose fields are not all there to be marked. */
export function FormProblem(
  { form: { problem }, spelled }: { form: FormState; spelled?: boolean },
): JSX.Element | null {
  if (!problem) return null;
  return (
    <Notice tone="bad">
      {!problem.errors?.length
        ? problem.detail
        : spelled
        ? problem.errors.map(({ message }) => message).join(" ")
        : "Nothing was saved. Check the marked fields."}
    </Notice>
  );
}

interface FieldProps {
  form: FormState;
  name: string;
  label: string;
  hint?: ComponentChildren;
  optional?: boolean;
  /** Makes it a drop-down. */
  choices?: Choices;
  type?: "text" | "email" | "password" | "date" | "datetime-local" | "tel" | "textarea";
  inputMode?: "decimal" | "numeric";
  max?: string;
  list?: string;
  autocomplete?: string;
  autofocus?: boolean;
  placeholder?: string;
}

/** A labelled control of a server-rendered form, with its hint and its error. A password is never sent back. */
export function Field(
  { form, name, label, hint, optional, choices, type = "text", ...native }: FieldProps,
): JSX.Element {
  const id = `field-${name}`;
  const value = type === "password" ? "" : form.values[name] ?? "";
  const error = form.problem?.errors?.find(({ field }) => field === name || field.startsWith(`${name}.`))?.message;
  const shared = {
    ...native,
    id,
    name,
    required: !optional,
    "aria-invalid": Boolean(error),
    "aria-describedby": `${id}-note`,
  };
  return (
    <div class="field">
      <label for={id}>
        {useWording()(label)}
        {optional && !native.placeholder && <span class="quiet">&nbsp;(optional)</span>}
      </label>
      {choices
        ? (
          <select {...shared}>
            <Options of={choices} chosen={value} />
          </select>
        )
        : type === "textarea"
        ? <textarea {...shared} rows={3} value={value} />
        : <input {...shared} type={type} value={value} />}
      <div id={`${id}-note`} hidden={!error && !hint}>
        {error ? <p class="error">{error}</p> : <p class="quiet small">{hint}</p>}
      </div>
    </div>
  );
}

/** A box that sends `on` when it is ticked, and nothing when it is not. */
export function Check(
  { form, name, children }: { form: FormState; name: string; children: ComponentChildren },
): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" name={name} checked={Boolean(form.values[name])} />
      {children}
    </label>
  );
}
