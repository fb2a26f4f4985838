import type { Alphabet } from "../../../models/ocr/beam.ts";

export const VIN_LENGTH = 17;
const SYMBOLS = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
/** No VIN holds I, O or Q, so what looks like one of these is a digit. */
const LOOKALIKES: Record<string, string> = { I: "1", O: "0", Q: "0", Ø: "0", l: "1", "|": "1", $: "S", "€": "C" };

/** The VIN character that a recognised one stands for, if any. */
export function vinSymbol(character: string): string | undefined {
  const bare = character.normalize("NFD").charAt(0).toUpperCase();
  const symbol = LOOKALIKES[character] ?? LOOKALIKES[bare] ?? bare;
  return symbol !== "" && SYMBOLS.includes(symbol) ? symbol : undefined;
}

export const VIN_ALPHABET: Alphabet = { symbols: SYMBOLS, symbolOf: vinSymbol, strayMark: 0.3, length: VIN_LENGTH };
