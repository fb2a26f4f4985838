import type { ComponentChildren, JSX } from "preact";
import { useWording } from "./Brand.tsx";

export interface Column<T> {
  name: string;
  cell(row: T): ComponentChildren;
  /** `end` is for numbers. `actions` has no visible heading. `wide` keeps a whole line on a phone. */
  kind?: "end" | "actions" | "wide";
}

const CLASSES = { end: "end", actions: "end wide", wide: "wide" };

/** A table that turns into a list of cards where there is no room for its columns. */
export function Table<T>(
  { caption, columns: given, rows }: { caption: string; columns: Column<T>[]; rows: T[] },
): JSX.Element {
  const say = useWording();
  const columns = given.map((column) => ({ ...column, name: say(column.name) }));
  return (
    <div class="table">
      <table>
        <caption class="sr-only">{caption}</caption>
        <thead>
          <tr>
            {columns.map(({ name, kind }) => (
              <th key={name} scope="col" class={kind && CLASSES[kind]}>
                {kind === "actions" ? <span class="sr-only">{name}</span> : name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {columns.map(({ name, kind, cell }) => (
                <td key={name} class={kind && CLASSES[kind]} data-label={kind === "actions" ? undefined : name}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A cell's main text with a quieter line below. */
export function TwoLines({ children, below }: { children: ComponentChildren; below: ComponentChildren }): JSX.Element {
  return (
    <>
      <div>{children}</div>
      {below && <div class="quiet small">{below}</div>}
    </>
  );
}
