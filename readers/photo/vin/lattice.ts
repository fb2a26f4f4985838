import { chancesAt, type Lattice } from "../../../models/ocr/lattice.ts";

export const VIN_LENGTH = 17;
const SYMBOLS = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
/** No VIN holds I, O or Q, so what looks like one of these is a digit. */
const LOOKALIKES: Record<string, string> = { I: "1", O: "0", Q: "0", Ø: "0", l: "1", "|": "1", $: "S", "€": "C" };
/** How readily a mark inside a VIN is taken for dirt, and a character at either end for a logo or a star. */
const STRAY_MARK = 0.3;
const STRAY_END = 0.02;
const BEAM_WIDTH = 24;
const FAINTEST = 1e-4;

/** One step of a lattice in the VIN alphabet. `outside` is the chance that it adds nothing, before or after the VIN. */
export interface VinStep {
  symbols: Float32Array;
  blank: number;
  outside: number;
}

interface Paths {
  endingInBlank: number;
  endingInSymbol: number;
}

/** The VIN character that a recognised one stands for, if any. */
export function vinSymbol(character: string): string | undefined {
  const bare = character.normalize("NFD").charAt(0).toUpperCase();
  const symbol = LOOKALIKES[character] ?? LOOKALIKES[bare] ?? bare;
  return symbol !== "" && SYMBOLS.includes(symbol) ? symbol : undefined;
}

/** Folds the recogniser's classes onto the 33 characters of a VIN, for steps `from` up to `to`. */
export function foldLattice(lattice: Lattice, from = 0, to = lattice.steps): VinStep[] {
  const targets = lattice.classes.map((character) => SYMBOLS.indexOf(vinSymbol(character) ?? "?"));
  return Array.from({ length: to - from }, (_, offset) => {
    const symbols = new Float32Array(SYMBOLS.length);
    let [gap, marks] = [0, 0];
    chancesAt(lattice, from + offset).forEach((chance, index) => {
      const target = targets[index] ?? -1;
      if (target >= 0) symbols[target] = (symbols[target] ?? 0) + chance;
      else if (lattice.classes[index]?.trim()) marks += chance;
      else gap += chance;
    });
    return { symbols, blank: gap + STRAY_MARK * marks, outside: gap + marks + STRAY_END * (1 - gap - marks) };
  });
}

const total = (paths: Paths): number => paths.endingInBlank + paths.endingInSymbol;

/** CTC prefix search. `choices` gives the characters that may follow a prefix at a step. */
function search(
  steps: VinStep[],
  width: number,
  choices: (prefix: string, step: VinStep) => string[],
): Map<string, Paths> {
  let beam = new Map<string, Paths>([["", { endingInBlank: 1, endingInSymbol: 0 }]]);
  for (const step of steps) {
    const next = new Map<string, Paths>();
    const pathsTo = (prefix: string): Paths => {
      const paths = next.get(prefix) ?? { endingInBlank: 0, endingInSymbol: 0 };
      next.set(prefix, paths);
      return paths;
    };
    const chanceOf = (symbol = "?"): number => step.symbols[SYMBOLS.indexOf(symbol)] ?? 0;
    for (const [prefix, paths] of beam) {
      const isComplete = prefix.length === VIN_LENGTH;
      pathsTo(prefix).endingInBlank += total(paths) * (prefix === "" || isComplete ? step.outside : step.blank);
      pathsTo(prefix).endingInSymbol += paths.endingInSymbol * chanceOf(prefix.at(-1));
      for (const symbol of isComplete ? [] : choices(prefix, step)) {
        // A character can follow itself only across a blank.
        const before = symbol === prefix.at(-1) ? paths.endingInBlank : total(paths);
        pathsTo(prefix + symbol).endingInSymbol += before * chanceOf(symbol);
      }
    }
    beam = new Map([...next].sort(([, a], [, b]) => total(b) - total(a)).slice(0, width));
  }
  return beam;
}

/** The likeliest strings of 17 VIN characters, best first. */
export function likelyVins(steps: VinStep[]): string[] {
  const visible = new Map(
    steps.map((step) => [step, [...SYMBOLS].filter((_, at) => (step.symbols[at] ?? 0) > FAINTEST)]),
  );
  const beam = search(steps, BEAM_WIDTH, (_, step) => visible.get(step) ?? []);
  return [...beam.keys()].filter((vin) => vin.length === VIN_LENGTH);
}

/** The chance that the steps spell this VIN, summed over every way that they can. */
export function likelihoodOf(vin: string, steps: VinStep[]): number {
  const paths = search(steps, VIN_LENGTH + 1, (prefix) => [vin.charAt(prefix.length)]).get(vin);
  return paths ? Math.min(1, total(paths)) : 0;
}
