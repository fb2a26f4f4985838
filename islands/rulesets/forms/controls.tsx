import type { ComponentChildren, JSX } from "preact";
import { Options } from "../../../components/Form.tsx";
import { plainWords } from "../../../domain/facts/agreement.ts";
import { keysOf } from "../../../domain/keys.ts";

interface Control<V> {
  label: string;
  value: V;
  onChange(value: V): void;
}

/** One of a table's keys. */
export function Pick<K extends string>(
  { label, value, of, onChange }: Control<K> & { of: Readonly<Record<K, string>> },
): JSX.Element {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onChange(keysOf(of).find((key) => key === currentTarget.value) ?? value)}
    >
      <Options of={of} chosen={value} />
    </select>
  );
}

/** Any number of a table's keys. */
export function Chips<K extends string>(
  { label, value, of, onChange }: Control<K[]> & { of: Readonly<Record<K, string>> },
): JSX.Element {
  const toggle = (key: K): void => onChange(keysOf(of).filter((one) => value.includes(one) !== (one === key)));
  return (
    <div class="chips" role="group" aria-label={label}>
      {keysOf(of).map((key) => (
        <label key={key}>
          <input type="checkbox" checked={value.includes(key)} onChange={() => toggle(key)} />
          {of[key]}
        </label>
      ))}
    </div>
  );
}

export function Words({ label, value, onChange }: Control<string>): JSX.Element {
  return (
    <input
      class="grow"
      style={{ flexBasis: "9rem" }}
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}

/** A list typed on one line. It is split when the field is left, so that a separator can be typed at all. */
export function WordList(
  { label, value, onChange, separator }: Control<string[]> & { separator: string },
): JSX.Element {
  const split = (text: string): string[] => text.split(separator).map((word) => word.trim()).filter(Boolean);
  return (
    <input
      class="grow"
      style={{ minWidth: "12rem" }}
      aria-label={label}
      placeholder={label}
      value={value.join(`${separator} `)}
      onChange={({ currentTarget }) => onChange(split(currentTarget.value))}
    />
  );
}

export function Figure({ label, value, onChange }: Control<number>): JSX.Element {
  return (
    <input
      type="number"
      min={0}
      step="any"
      style={{ width: "7rem" }}
      aria-label={label}
      placeholder={label}
      value={Number.isNaN(value) ? "" : value}
      onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
    />
  );
}

/** A setting that is on or off. */
export function Switch(
  { on, onChange, children }: { on: boolean; onChange(on: boolean): void; children: ComponentChildren },
): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={on} onChange={() => onChange(!on)} />
      {children}
    </label>
  );
}

/** A figure under its label. */
export function NamedFigure(figure: { label: string; value: number; onChange(value: number): void }): JSX.Element {
  return (
    <label class="field">
      {figure.label}
      <Figure {...figure} />
    </label>
  );
}

/** A key that reads like a name, and that is not yet taken. */
export function keyFor(name: string, taken: string[]): string {
  const stem = plainWords(name).join("_").replace(/[^a-z0-9_]/g, "").replace(/^[^a-z]+/, "").slice(0, 34) || "field";
  return [stem, ...taken.map((_, at) => `${stem}_${at + 2}`)].find((key) => !taken.includes(key)) ?? stem;
}

/** Any number of a long table's keys: those chosen, and a drop-down for another. */
export function PickSome(
  { label, value, of, onChange }: Control<string[]> & { of: Readonly<Record<string, string>> },
): JSX.Element {
  return (
    <>
      <Chips
        label={label}
        value={value}
        of={Object.fromEntries(value.map((key) => [key, of[key] ?? key]))}
        onChange={onChange}
      />
      <Pick
        label={`Add to ${label}`}
        value=""
        of={{ "": "Add…", ...of }}
        onChange={(key) => onChange([...new Set([...value, key])].filter(Boolean))}
      />
    </>
  );
}
