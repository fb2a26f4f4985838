/** The words that a workspace may replace, each with its plural. */
export const TERMS = { claim: "claims", task: "tasks", step: "steps", queue: "queues", policy: "policies" } as const;

export type Terms = Partial<Record<keyof typeof TERMS, { one: string; many: string }>>;

const TERM = new RegExp(`\\b(?:(an?) )?(${Object.entries(TERMS).flat().join("|")})\\b`, "gi");

/** One of our own labels in a workspace's words. It is never applied to what people wrote. */
export function reword(label: string, terms: Terms): string {
  const chosen = new Map(Object.entries(terms));
  return label.replace(TERM, (whole, article: string | undefined, word: string) => {
    const [one, many] = Object.entries(TERMS).find((forms) => forms.some((form) => form === word.toLowerCase())) ?? [];
    const theirs = chosen.get(one ?? "")?.[word.toLowerCase() === many ? "many" : "one"];
    if (!theirs) return whole;
    const cased = /^\p{Lu}/u.test(word) ? theirs.replace(/^./u, (first) => first.toUpperCase()) : theirs;
    return article ? `${article[0]}${/^[aeiou]/i.test(theirs) ? "n" : ""} ${cased}` : cased;
  });
}
