const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";

/** A random id of 100 bits, with a prefix that tells what it names. */
export function newId(prefix: string): string {
  return `${prefix}_${Array.from(crypto.getRandomValues(new Uint8Array(20)), (byte) => ALPHABET[byte % 32]).join("")}`;
}
