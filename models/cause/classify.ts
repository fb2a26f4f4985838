import type { CauseModel } from "../../domain/facts/find/cause-odds.ts";

/** A logistic regression, as models/training/train_cause.py writes it. */
export interface CauseWeights {
  families: string[];
  /** Weights are whole numbers, this many times their value. */
  scale: number;
  skipped: string[];
  bias: number[];
  weights: Record<string, number[]>;
}

/** Words, pairs of words, and four-letter pieces, which carry a misspelt word. Must match the training script. */
function featuresOf(words: string[]): Set<string> {
  return new Set(words.flatMap((word, index) => [
    word,
    ...(index > 0 ? [`${words[index - 1]} ${word}`] : []),
    ...Array.from({ length: word.length - 1 }, (_, at) => `#${`<${word}>`.slice(at, at + 4)}`),
  ]));
}

/** Makes a model of its weights. */
export function causeModelOf({ families, scale, skipped, bias, weights }: CauseWeights): CauseModel {
  const known = new Map(Object.entries(weights));
  const isSkipped = new Set(skipped);
  return (text) => {
    const words = (text.toLowerCase().match(/[a-z]{2,24}/g) ?? []).filter((word) => !isSkipped.has(word));
    const rows = [...featuresOf(words)].map((feature) => known.get(feature)).filter((row) => row !== undefined);
    const odds = bias.map((base, at) => {
      const sum = rows.reduce((total, row) => total + (row[at] ?? 0), 0);
      return Math.exp((base + sum / Math.sqrt(rows.length || 1)) / scale);
    });
    const total = odds.reduce((sum, each) => sum + each, 0);
    return new Map(families.map((family, at) => [family, (odds[at] ?? 0) / total]));
  };
}
