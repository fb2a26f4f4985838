const LONGEST = 200;

/** A sender's file name made safe to show: no folders, no control or direction marks, and a bounded length. */
export function plainFileName(name: string): string {
  const plain = (name.split(/[\\/]/).at(-1) ?? "").toWellFormed().normalize("NFC")
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, "").trim();
  const characters = [...plain];
  if (characters.length <= LONGEST) return plain || "Unnamed file";
  return `${characters.slice(0, LONGEST - 13).join("")}…${characters.slice(-12).join("")}`;
}
