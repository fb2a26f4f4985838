import { decodeAs } from "./decode.ts";

interface Group {
  hidden: boolean;
  /** How many characters follow each \u escape for the sake of old readers. */
  fallback: number;
}

const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|((?:\\'[0-9a-f]{2}){1,512})|\\([^])|([{}])|([^\\{}\r\n]+)/gi;
const UNSEEN = new Set([
  "fonttbl",
  "colortbl",
  "stylesheet",
  "info",
  "pict",
  "object",
  "fldinst",
  "listtable",
  "themedata",
]);
const CHARACTERS = new Map(Object.entries({
  par: "\n",
  line: "\n",
  row: "\n",
  sect: "\n",
  page: "\n",
  tab: "\t",
  cell: "\t",
  emdash: "—",
  endash: "–",
  lquote: "‘",
  rquote: "’",
  ldblquote: "“",
  rdblquote: "”",
  bullet: "•",
}));
const SYMBOLS = new Map(Object.entries({ "\\": "\\", "{": "{", "}": "}", "~": " ", _: "-", "\n": "\n", "\r": "\n" }));

/** The text of a Rich Text document, including one in which Outlook has wrapped an HTML body. */
export function rtfToText(bytes: Uint8Array): string {
  const source = new TextDecoder("latin1").decode(bytes);
  const codePage = `cp${/\\ansicpg(\d{3,5})/.exec(source.slice(0, 500))?.[1] ?? 1252}`;
  const outer: Group[] = [];
  let group: Group = { hidden: false, fallback: 1 };
  let toSkip = 0;
  let text = "";
  for (const [, word, number, hex, symbol, brace, plain] of source.matchAll(TOKEN)) {
    let written = "";
    if (brace === "{") outer.push({ ...group });
    else if (brace === "}") group = outer.pop() ?? group;
    else if (symbol === "*" || (word && UNSEEN.has(word))) group.hidden = true;
    else if (word === "uc") group.fallback = Number(number);
    else if (word === "u") written = String.fromCharCode(Number(number) & 0xffff);
    else if (word) written = CHARACTERS.get(word) ?? "";
    else if (symbol) written = SYMBOLS.get(symbol) ?? "";
    else if (plain) written = plain.slice(toSkip);
    else if (hex && !group.hidden) {
      written = decodeAs(Uint8Array.from(hex.split("\\'").slice(1 + toSkip), (pair) => parseInt(pair, 16)), codePage);
    }
    toSkip = word === "u" ? group.fallback : 0;
    if (!group.hidden) text += written;
  }
  return text.replaceAll("\t\n", "\n");
}
