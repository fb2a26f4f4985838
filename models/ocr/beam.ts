import { chancesAt, type Lattice } from "./lattice.ts";

/** The characters that one kind of code is written in. */
export interface Alphabet {
  symbols: string;
  /** The symbol that a recognised character stands for, if any. */
  symbolOf(character: string): string | undefined;
  /** How readily a mark that is no symbol is passed over inside a code. */
  strayMark: number;
  /** The code's length, where that is fixed. A symbol beyond either end can then be taken for a logo or a star. */
  length?: number;
}

/** `blank` is the chance that a step adds nothing inside the code, and `outside` the same before or after it. */
interface Step {
  symbols: Float32Array;
  blank: number;
  outside: number;
}

/** One look at a code, with the recogniser's classes folded onto an alphabet. */
export interface Folded {
  alphabet: Alphabet;
  steps: Step[];
}

interface Paths {
  endingInBlank: number;
  endingInSymbol: number;
}

const STRAY_END = 0.02;
const BEAM_WIDTH = 24;
const FAINTEST = 1e-4;

/** Folds a lattice onto an alphabet, for steps `from` up to `to`. */
export function foldLattice(lattice: Lattice, alphabet: Alphabet, from = 0, to = lattice.steps): Folded {
  const targets = lattice.classes.map((character) => alphabet.symbols.indexOf(alphabet.symbolOf(character) ?? "?"));
  const isMark = lattice.classes.map((character) => character.trim() !== "");
  const steps = Array.from({ length: to - from }, (_, offset): Step => {
    const symbols = new Float32Array(alphabet.symbols.length);
    let [gap, marks] = [0, 0];
    chancesAt(lattice, from + offset).forEach((chance, index) => {
      const target = targets[index] ?? -1;
      if (target >= 0) symbols[target] = (symbols[target] ?? 0) + chance;
      else if (isMark[index]) marks += chance;
      else gap += chance;
    });
    const stray = alphabet.length ? STRAY_END * (1 - gap - marks) : 0;
    return { symbols, blank: gap + alphabet.strayMark * marks, outside: gap + marks + stray };
  });
  return { alphabet, steps };
}

const total = (paths: Paths): number => paths.endingInBlank + paths.endingInSymbol;

/** The likeliest codes, best first, by CTC prefix search. */
export function likelyCodes({ alphabet: { symbols, length }, steps }: Folded): string[] {
  let beam: [string, Paths][] = [["", { endingInBlank: 1, endingInSymbol: 0 }]];
  for (const step of steps) {
    const next = new Map<string, Paths>();
    const pathsTo = (prefix: string): Paths => {
      const paths = next.get(prefix) ?? { endingInBlank: 0, endingInSymbol: 0 };
      next.set(prefix, paths);
      return paths;
    };
    const chanceOf = (symbol = "?"): number => step.symbols[symbols.indexOf(symbol)] ?? 0;
    const visible = [...symbols].filter((symbol) => chanceOf(symbol) > FAINTEST);
    for (const [prefix, paths] of beam) {
      const isComplete = prefix.length === length;
      pathsTo(prefix).endingInBlank += total(paths) * (prefix === "" || isComplete ? step.outside : step.blank);
      pathsTo(prefix).endingInSymbol += paths.endingInSymbol * chanceOf(prefix.at(-1));
      for (const symbol of isComplete ? [] : visible) {
        // A character can follow itself only across a blank.
        const before = symbol === prefix.at(-1) ? paths.endingInBlank : total(paths);
        pathsTo(prefix + symbol).endingInSymbol += before * chanceOf(symbol);
      }
    }
    beam = [...next].sort(([, a], [, b]) => total(b) - total(a)).slice(0, BEAM_WIDTH);
  }
  return beam.map(([code]) => code).filter((code) => length ? code.length === length : code !== "");
}

/** The chance that a look spells this code, summed over every way that it can (CTC's forward pass). */
export function likelihoodOf(code: string, { alphabet, steps }: Folded): number {
  const wanted = [...code].map((symbol) => alphabet.symbols.indexOf(symbol));
  // Entry n of each is for the paths that have spelt n characters.
  const [inBlank, inSymbol] = [new Float64Array(code.length + 1), new Float64Array(code.length + 1)];
  const spelt = (count: number): number => (inBlank[count] ?? 0) + (inSymbol[count] ?? 0);
  inBlank[0] = 1;
  for (const { symbols, blank, outside } of steps) {
    for (let count = code.length; count > 0; count--) {
      const before = wanted[count - 1] === wanted[count - 2] ? inBlank[count - 1] ?? 0 : spelt(count - 1);
      inBlank[count] = spelt(count) * (count === code.length ? outside : blank);
      inSymbol[count] = (before + (inSymbol[count] ?? 0)) * (symbols[wanted[count - 1] ?? -1] ?? 0);
    }
    inBlank[0] *= outside;
  }
  return Math.min(1, spelt(code.length));
}
