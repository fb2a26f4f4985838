import type { JSX } from "preact";
import { Notice } from "../../components/Notice.tsx";
import { ROLES } from "../../domain/access/roles.ts";
import { CopyText } from "../../islands/shell/CopyText.tsx";

export const ROLE_CHOICES = Object.fromEntries(Object.entries(ROLES).map(([key, { name }]) => [key, name]));
export const ROLE_FILTER = { name: "role", label: "Role", any: "Every role", choices: ROLE_CHOICES };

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
