const digitsOf = (text: string): number[] => [...text.replace(/\D/g, "")].map(Number);

export function passesLuhn(text: string): boolean {
  return digitsOf(text).reverse().reduce((sum, digit, at) => sum + (at % 2 ? (digit * 2) % 9 || digit : digit), 0) %
      10 === 0;
}

/** ISO 13616: with its first four characters moved to the end, an IBAN leaves 1 when divided by 97. */
export function isIban(text: string): boolean {
  const code = text.replace(/[ -]/g, "");
  const digits = [...code.slice(4) + code.slice(0, 4)].map((char) => parseInt(char, 36)).join("");
  return code.length >= 15 && digitsOf(digits).reduce((rest, digit) => (rest * 10 + digit) % 97, 0) === 1;
}

/** A Spanish DNI or NIE, whose last letter checks its number. */
export function isSpanishId(text: string): boolean {
  const number = text.replace(/^[XYZ]/, (letter) => String("XYZ".indexOf(letter))).replace(/\D/g, "");
  return "TRWAGMYFPDXBNJZSQVHLCKE"[Number(number) % 23] === text.at(-1);
}

/** No part of a Social Security number is all zeros, and none begins with 666. */
export function couldBeSsn(text: string): boolean {
  return /^(?!000|666)\d{3}(?!00)\d\d(?!0000)\d{4}$/.test(text.replace(/\D/g, ""));
}
