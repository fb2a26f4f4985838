import type { JSX } from "preact";
import { Options } from "../../../components/Form.tsx";
import { type Field, FIELDS, type FieldType } from "../../../domain/facts/fields.ts";
import type { FactEditor } from "./use-fact-editor.ts";

// An amount is text: a number input drops a comma unseen, and 1250,50 would become 125050.
const INPUT_TYPES: Partial<Record<FieldType, string>> = { date: "date", email: "email", phone: "tel" };

/** The control that suits a field: a date picker, an amount with its currency, a list of causes. */
export function FactInput(
  { field, editor, today, noteId }: {
    field: Field;
    editor: Pick<FactEditor, "text" | "fault" | "currency" | "type">;
    today: string;
    noteId: string;
  },
): JSX.Element {
  const { label, type, choices } = FIELDS[field];
  const shared = {
    value: editor.text,
    "aria-label": label,
    "aria-invalid": Boolean(editor.fault),
    "aria-describedby": noteId,
    "data-entry": true,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => editor.type(currentTarget.value),
  };
  if (choices) {
    return (
      <div class="entry">
        <select {...shared}>
          <Options of={{ "": "Choose…", ...choices }} chosen={editor.text} />
        </select>
      </div>
    );
  }
  if (type === "prose") {
    return (
      <div class="entry">
        <textarea {...shared} rows={4} />
      </div>
    );
  }
  const coded = type === "code" || type === "vin";
  return (
    <div class="entry">
      <input
        {...shared}
        type={INPUT_TYPES[type] ?? "text"}
        class={coded ? "code" : undefined}
        max={type === "date" ? today : undefined}
        inputMode={type === "money" ? "decimal" : undefined}
        autocomplete="off"
        autocapitalize={coded ? "characters" : undefined}
        spellcheck={false}
      />
      {type === "money" && (
        <input
          class="currency"
          aria-label="Currency"
          maxLength={3}
          value={editor.currency.value}
          onInput={({ currentTarget }) => (editor.currency.value = currentTarget.value.toUpperCase())}
        />
      )}
    </div>
  );
}
