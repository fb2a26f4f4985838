const PROBES = 8;

/** Calls `visit` with each of a word's bits, until it returns false. */
function probe(word: string, bits: number, visit: (byte: number, mask: number) => boolean): boolean {
  let [first, second] = [0x811c9dc5, 0x9747b28c];
  for (let at = 0; at < word.length; at++) {
    first = Math.imul(first ^ word.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ word.charCodeAt(at), 0x5bd1e995);
    second ^= second >>> 15;
  }
  for (let turn = 0; turn < PROBES; turn++) {
    const bit = ((first + Math.imul(turn, second | 1)) >>> 0) % bits;
    if (!visit(bit >>> 3, 1 << (bit & 7))) return false;
  }
  return true;
}

/** A set of words in 12 bits each, as base64. It takes about 3 in 1,000 other words for its own. */
export function packWords(words: string[]): string {
  const bytes = new Uint8Array(Math.ceil(words.length * 1.5));
  for (const word of words) {
    probe(word, bytes.length * 8, (byte, mask) => Boolean(bytes[byte] = (bytes[byte] ?? 0) | mask));
  }
  return bytes.toBase64();
}

/** The test for a packed set, which is unpacked when it is first asked. */
export function wordSet(packed: string): (word: string) => boolean {
  let unpacked: string | undefined;
  return (word) => {
    const bytes = unpacked ??= atob(packed);
    return probe(word, bytes.length * 8, (byte, mask) => (bytes.charCodeAt(byte) & mask) !== 0);
  };
}

const UNDECOMPOSED: Record<string, string> = { ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ß: "ss", æ: "ae", ı: "i" };

/** A word as the sets hold it: in lower case, without accents or apostrophes. */
export function plain(word: string): string {
  const lower = word.toLowerCase();
  return /^[a-z]*$/.test(lower)
    ? lower
    : lower.normalize("NFKD").replace(/[\p{M}'’]/gu, "").replace(/[øłđðþßæı]/g, (letter) =>
      UNDECOMPOSED[letter] ?? letter);
}
