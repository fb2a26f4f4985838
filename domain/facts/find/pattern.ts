/**
 * Builds a regular expression from a template that may run over several lines; line breaks and indentation are dropped.
 * A space stands for a short run of white space, so phrases match across wrapped lines. Write `\x20` for a real space.
 *
 * Files are hostile until proven otherwise: every repetition in a pattern that scans free text must have an upper bound.
 */
export function pattern(flags: string): (template: TemplateStringsArray, ...parts: RegExp[]) => RegExp {
  return (template, ...parts) => {
    const source = String.raw(template, ...parts.map((part) => `(?:${part.source})`));
    const flexible = source.replace(/\n */g, "").replaceAll(" ?", "\\s{0,8}").replaceAll(" ", "\\s{1,8}");
    return new RegExp(flexible, flags);
  };
}

/** The first matches of a global pattern. The cap bounds the work that a file of endless repeats can cause. */
export function firstMatches(text: string, search: RegExp, limit = 200): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of text.matchAll(search)) {
    if (matches.push(match) >= limit) break;
  }
  return matches;
}
