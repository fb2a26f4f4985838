/** A value in a table, and the heading above it. */
export interface Cell {
  heading: string;
  text: string;
  start: number;
}

const CELLS = ["\t", "|", ";", ","].map((mark) => ({
  mark,
  pattern: new RegExp(`(?<=^|[${mark}])(?:"[^"]{0,500}"|[^${mark}]*)`, "g"),
}));
const LONGEST_HEADING = 40;

/** The cells of any tables in a text, as a form or a sheet has them, under the headings that a test picks out. */
export function cellsUnder(text: string, matters: (heading: string) => boolean): Cell[] {
  const cells: Cell[] = [];
  let table: { pattern: RegExp; headings: (string | false)[] } | undefined;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const pattern = /\d/.test(line) ? undefined : CELLS.find(({ mark }) => line.includes(mark))?.pattern;
    const headings = pattern &&
      line.match(pattern)?.map((one) =>
        one.length <= LONGEST_HEADING && matters(one) && one.replace(/["_]/g, " ").trim()
      );
    if (pattern && headings?.some(Boolean)) {
      table = { pattern, headings };
      continue;
    }
    const row = table ? [...line.matchAll(table.pattern)] : [];
    if (row.length < 2) table = undefined;
    for (const [at, cell] of row.entries()) {
      const heading = table?.headings[at];
      if (heading) cells.push({ heading, text: cell[0], start: index + cell.index });
    }
  }
  return cells;
}
