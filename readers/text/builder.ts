/**
 * Collects the text of a marked-up document. Breaks are held back until more words come, so that the paragraph
 * inside a table cell does not split its row, and empty elements leave no trail of blank lines.
 */
export class TextBuilder {
  #text = "";
  #breaks = 0;
  #rowBreaks = 0;
  #tabs = 0;
  #cells = 0;
  #space = false;
  /** Nothing has been written since a cell was opened. */
  #cellIsEmpty = false;

  /** Adds words exactly as they are. */
  write(words: string): void {
    if (words === "") return;
    const breaks = this.#cellIsEmpty ? this.#rowBreaks : this.#breaks;
    const gap = "\n".repeat(Math.min(breaks, 2)) + "\t".repeat(this.#tabs) || (this.#space ? " " : "");
    this.#text += (this.#text === "" ? "" : gap) + words;
    this.#breaks = this.#rowBreaks = this.#tabs = 0;
    this.#space = this.#cellIsEmpty = false;
  }

  /** Adds words whose runs of white space count as one space, as in HTML. */
  writeFlowing(words: string): void {
    if (/^\s/.test(words)) this.#space = true;
    this.write(words.trim().replace(/\s+/g, " "));
    if (/\s/.test(words.at(-1) ?? "")) this.#space = true;
  }

  /** Makes sure that the next words begin a line (1) or a paragraph (2). */
  breakLine(count: 1 | 2): void {
    this.#breaks = Math.max(this.#breaks, count);
  }

  /** Ends the line, even an empty one. */
  newLine(): void {
    this.#breaks++;
  }

  openRow(): void {
    this.#rowBreaks = 1;
    this.#cells = this.#tabs = 0;
  }

  openCell(): void {
    if (this.#cells++ > 0) this.#tabs++;
    this.#cellIsEmpty = true;
  }

  /** Ends a table, whose last cell may have been empty. */
  closeTable(): void {
    this.#cellIsEmpty = false;
    this.#tabs = 0;
    this.breakLine(2);
  }

  toString(): string {
    return this.#text;
  }
}
