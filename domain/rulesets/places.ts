import { inWords } from "../work/labels.ts";

/** What one item of each list is called. */
const ITEMS = new Map(
  Object.entries({
    rules: "Rule",
    queues: "Queue",
    items: "Requirement",
    types: "Type",
    steps: "Step",
    themes: "Theme",
    when: "Condition",
    outcomes: "Outcome",
    properties: "Field",
    notices: "Notice",
    terms: "Term",
  }),
);

const partOf = (whole: unknown, key: string): unknown => new Map(Object.entries(whole ?? {})).get(key);

/** Where in a form a fault lies, to go before its message: `rules.2.queue` is “Rule 3 (Large loss): ”. */
export function placeOfFault(document: unknown, path: string): string {
  const [keys, places]: [string[], string[]] = [path.split("."), []];
  let part = document;
  keys.forEach((key, at) => {
    part = partOf(part, key);
    const [item, name] = [ITEMS.get(keys[at - 1] ?? ""), partOf(part, "name") ?? partOf(part, "title")];
    if (item) {
      places.push(
        /^\d+$/.test(key)
          ? `${item} ${Number(key) + 1}${name ? ` (${name})` : ""}`
          : `${item} “${name ?? inWords(key)}”`,
      );
    }
  });
  return places.length > 0 ? `${places.join(", ")}: ` : "";
}
