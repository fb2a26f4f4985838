import { type Amount, amountsIn } from "./amounts.ts";
import { addsUp } from "./bill-sums.ts";
import type { Dossier } from "./dossier.ts";
import { type Lead, lead, shifted, weighLeads } from "./lead.ts";
import { keyPattern, labelKey } from "./parties.ts";
import { cellBelow, cellRightOf } from "./sheet.ts";

type Role = "final" | "total" | "due" | "subtotal" | "tax" | "tendered" | "change" | "rounding" | "unrelated";

interface Line {
  role: Role;
  amount: Amount;
}

const TAX = "([csi]?gst|[hpq]st|vat|tax|sst|btw|mwst|tva|iva)";
const within = (phrases: string): RegExp => keyPattern(phrases, "%");
/** The first that fits a line's words decides, so the exceptions come before the plain "total". */
const ROLES: [Role, RegExp][] = [
  [
    "subtotal",
    within(
      `sub tota | zwischensumme | (excl|excluding|exclusive|before|ex) (of)? ${TAX} | net amount | ^net$ | taxable (value|amount) | total ht`,
    ),
  ],
  ["change", within("^change | change due")],
  [
    "final",
    within(
      `grand total | (rounded|nett?|final|invoice|estimate|gross) total | total (amount|amt|sales)? (payable|rounded|after|ttc)
      | total (estimate|invoice|for this invoice|cost of repairs?|repair cost) | amount payable | replacement cost value | gesamtbetrag | te betalen`,
    ),
  ],
  ["total", within(`total .{0,12} (inc|incl|including|inclusive|with) (of)? \\d? ${TAX}`)],
  ["rounding", within("round")],
  ["tax", within(`^(total|sales)? ${TAX}(?! invoice)`)],
  [
    "unrelated",
    within(
      `total (qty|quantity|items?|discount|disc|savings?|parts|labou?r|hours|points|weight|paint|materials|supplies|includes)
      | (parts|labou?r|item|line|qty|paint|materials|${TAX}) total`,
    ),
  ],
  [
    "tendered",
    within(
      "^(cash|tender|paid|payment|visa|master|credit card|debit|card|amount (paid|tendered)|total (paid|tendered))",
    ),
  ],
  ["due", within("(amount|balance|total) (now)? due | ^balance | to pay")],
  ["total", within("^.{0,14} (total|totaal|gesamt|summe) | ^amount$")],
];
const RANKS: Partial<Record<Role, number>> = { final: 0, total: 1, due: 2, subtotal: 4, tendered: 5 };
const DOES_NOT_ADD_UP = "The total does not add up from the subtotal and the charges listed after it.";

function linesOf(dossier: Dossier): Line[] {
  const lines: Line[] = [];
  const figuresIn = (start: number, end: number): Amount[] =>
    amountsIn(dossier.text.slice(start, end), dossier.currencies).filter(({ exact, marked }) => exact || marked).map((
      amount,
    ) => shifted(amount, start));
  dossier.rows.slice(0, 20_000).forEach(({ cells }, row) => {
    for (const cell of cells) {
      const words = dossier.text.slice(cell.start, cell.end);
      if (words.length > 70 || lines.length > 300) continue;
      const key = labelKey(words.replace(/[()]/g, " "));
      const role = ROLES.find(([, search]) => search.test(key))?.[0];
      if (!role) continue;
      const rest = cells.filter(({ start }) => start >= cell.start);
      const nextLabel = rest.slice(1).find(({ start, end }) => /\p{L}{4}/u.test(dossier.text.slice(start, end)));
      const inRow = figuresIn(cell.start, nextLabel?.start ?? rest.at(-1)?.end ?? cell.end);
      // Three figures or more make a row of a table, such as a summary of tax, and no total of the bill.
      if (inRow.length > 2 && role !== "final") continue;
      const near = [cellRightOf(dossier, row, cell), cells.length <= 2 ? cellBelow(dossier, row, cell) : undefined]
        .flatMap((other) =>
          other && !/\p{L}{4}/u.test(dossier.text.slice(other.start, other.end))
            ? figuresIn(other.start, other.end)
            : []
        );
      const amount = inRow.at(-1) ?? near[0];
      if (amount) lines.push({ role, amount });
    }
  });
  return lines;
}

/** How many of the bill's own sums come to this figure. */
function proofs(value: number, lines: Line[]): number {
  const of = (...roles: Role[]): number[] =>
    lines.filter(({ role }) => roles.includes(role)).map(({ amount }) => amount.value).slice(0, 8);
  const paid = of("tendered").some((cash) => [0, ...of("change")].some((change) => cash - change === value));
  // Canada and India levy two taxes on one bill.
  const taxes = [...of("tax"), of("tax").reduce((sum, tax) => sum + tax, 0)];
  const added = of("subtotal", "total").some((net) => taxes.some((tax) => tax > 0 && net + tax === value));
  const rounded = of("subtotal", "total").some((sum) =>
    of("rounding").some((step) => step > 0 && Math.abs(sum - value) === step && step < 10)
  );
  return Number(paid) * 2 + Number(added) + Number(rounded && value % 5 === 0);
}

/** The total of an invoice, estimate or receipt, told from its subtotals by its words and by the bill's arithmetic. */
export function findTotal(dossier: Dossier): Lead[] {
  const lines = linesOf(dossier);
  const totals = lines.filter(({ role, amount }) => RANKS[role] !== undefined && amount.value > 0);
  const stated = totals.filter(({ role }) => role === "final" || role === "total" || role === "due");
  const unanimous = new Set(stated.map(({ amount }) => amount.value)).size === 1;
  const largest = Math.max(...stated.map(({ amount }) => amount.value));
  const figures = (...roles: Role[]): Amount[] =>
    lines.filter(({ role, amount }) => roles.includes(role) && amount.value > 0).map(({ amount }) => amount);
  const sums = { subtotals: figures("subtotal"), totals: figures("final", "total", "due"), taxes: figures("tax") };
  const leads = totals.map((line) => {
    const { role, amount } = line;
    const isStated = stated.includes(line);
    // The lines at one rate of tax add up too, but to less than the bill's last word.
    const isPart = role === "total" &&
      stated.some((other) => other.role === "final" && other.amount.value > amount.value + 10);
    const proved = isStated && !isPart ? proofs(amount.value, lines) : 0;
    const confidence = !isStated ? 0.5 : proved > 0 ? 0.96 : unanimous ? 0.92 : 0.75;
    return lead(
      "amount",
      amount,
      "totals/1",
      confidence,
      (RANKS[role] ?? 0) - proved * 2 - (amount.value === largest ? 0.5 : 0),
    );
  });
  const [best] = weighLeads(leads);
  if (!best || addsUp(dossier, { ...best, value: Number(best.value) }, sums)) return leads;
  return leads.map((found) =>
    found.value === best.value
      ? { ...found, doubt: DOES_NOT_ADD_UP, confidence: Math.min(found.confidence, 0.6) }
      : found
  );
}
