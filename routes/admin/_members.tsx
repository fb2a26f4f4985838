import type { JSX } from "preact";
import type { Choices } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { CopyText } from "../../islands/shell/CopyText.tsx";

export function roleFilter(choices: Choices): { name: string; label: string; any: string; choices: Choices } {
  return { name: "role", label: "Role", any: "Every role", choices };
}

/** A link or a key that has just been made. Only its hash is kept, so it cannot be shown again. */
export interface Secret {
  label: string;
  text: string;
  advice: string;
}

export function ShownOnce({ secret: { label, text, advice } }: { secret: Secret }): JSX.Element {
  return (
    <Notice tone="good">
      <p>
        <strong>{label}.</strong> {advice} Copy it now if you need it.
      </p>
      <CopyText label={label} text={text} />
    </Notice>
  );
}
