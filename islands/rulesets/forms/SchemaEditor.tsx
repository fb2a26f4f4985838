import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import type { FormSchema, Property } from "../../../domain/rulesets/form-schema.ts";
import { labelOf } from "../../../domain/work/labels.ts";
import { Figure, keyFor, Pick, Switch, WordList, Words } from "./controls.tsx";

const KINDS = {
  text: "Text",
  long: "Long text",
  choice: "One of a list",
  date: "Date",
  email: "Email address",
  number: "Number",
  integer: "Whole number",
  boolean: "Yes or no",
};
type Kind = keyof typeof KINDS;

const BLANKS: Record<Kind, Property> = {
  text: { type: "string", maxLength: 200 },
  long: { type: "string", maxLength: 5000 },
  choice: { type: "string", enum: [] },
  date: { type: "string", format: "date" },
  email: { type: "string", format: "email" },
  number: { type: "number" },
  integer: { type: "integer" },
  boolean: { type: "boolean" },
};

function kindOf(property: Property): Kind {
  if (property.type !== "string") return property.type;
  return property.enum ? "choice" : property.format ?? ((property.maxLength ?? 0) > 300 ? "long" : "text");
}

function Limits(
  { property, onChange }: { property: Property; onChange(property: Property): void },
): JSX.Element | null {
  if (property.type === "boolean") return null;
  if (property.type === "string") {
    return property.enum
      ? (
        <WordList
          label="Choices, with semicolons between"
          separator=";"
          value={property.enum}
          onChange={(choices) => onChange({ ...property, enum: choices })}
        />
      )
      : null;
  }
  const bound = (name: "minimum" | "maximum", label: string): JSX.Element => (
    <Figure
      label={label}
      value={property[name] ?? NaN}
      onChange={(value) => onChange({ ...property, [name]: Number.isNaN(value) ? undefined : value })}
    />
  );
  return <>{bound("minimum", "Least")}{bound("maximum", "Most")}</>;
}

/** Edits a JSON Schema as a list of fields. A field's key is made from its first name, and never changes. */
export function SchemaEditor(
  { schema, onChange }: { schema: FormSchema; onChange(schema: FormSchema): void },
): JSX.Element {
  const { properties, required } = schema;
  const set = (key: string, property: Property): void =>
    onChange({ ...schema, properties: { ...properties, [key]: property } });
  const others = (key: string): string[] => required.filter((one) => one !== key);
  const remove = (key: string): void =>
    onChange({
      ...schema,
      required: others(key),
      properties: Object.fromEntries(Object.entries(properties).filter(([one]) => one !== key)),
    });
  function add(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const title = String(new FormData(event.currentTarget).get("title"));
    set(keyFor(title, Object.keys(properties)), { ...BLANKS.text, title });
    event.currentTarget.reset();
  }
  return (
    <div class="stack tight">
      {Object.entries(properties).map(([key, property], at) => {
        const [title, { description }] = [labelOf(schema, key), property];
        return (
          <div key={key} class="row">
            <Words
              label={`Name of field ${at + 1}`}
              value={title}
              onChange={(title) => set(key, { ...property, title })}
            />
            <Pick
              label={`Kind of ${title}`}
              value={kindOf(property)}
              of={KINDS}
              onChange={(kind) => set(key, { ...BLANKS[kind], title, description })}
            />
            <Limits property={property} onChange={(next) => set(key, next)} />
            <Switch
              on={required.includes(key)}
              onChange={(on) => onChange({ ...schema, required: on ? [...required, key] : others(key) })}
            >
              Required
            </Switch>
            <IconButton label={`Delete ${title}`} icon={Trash2} onClick={() => remove(key)} />
          </div>
        );
      })}
      <form class="row" onSubmit={add}>
        <input name="title" required maxLength={80} placeholder="A new field's name" aria-label="A new field's name" />
        <Button type="submit" icon={Plus}>Add a field</Button>
      </form>
    </div>
  );
}
