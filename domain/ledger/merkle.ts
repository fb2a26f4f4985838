/** The Merkle tree of RFC 9162, over ledger entries' hashes. */
import { hexToBytes } from "@noble/hashes/utils.js";
import { sha256Hex } from "../../wasm/sha256.ts";

const leaf = (hash: string): string => sha256Hex(hexToBytes(`00${hash}`));
const node = (left: string, right: string): string => sha256Hex(hexToBytes(`01${left}${right}`));

/** Every level, leaves first. An odd node at the end of a level moves up as it is. */
export function merkleTree(hashes: string[]): string[][] {
  const levels = [hashes.map(leaf)];
  for (let level = levels[0] ?? []; level.length > 1; levels.push(level)) {
    level = level.flatMap((
      left,
      at,
      all,
    ) => (at % 2 ? [] : [at + 1 < all.length ? node(left, all[at + 1] ?? "") : left]));
  }
  return levels;
}

export const merkleRoot = (hashes: string[]): string => merkleTree(hashes).at(-1)?.[0] ?? "";

/** The siblings on the way from one leaf to the root. */
export function inclusionPath(tree: string[][], index: number): string[] {
  return tree.flatMap((level, height) => level[(index >> height) ^ 1] ?? []);
}

/** The root that a path leads to, from the entry at `index` of `size`. */
export function rootFromPath(hash: string, index: number, size: number, path: string[]): string | undefined {
  if (index < 0 || index >= size) return undefined;
  const siblings = [...path];
  let root = leaf(hash);
  for (let [at, last] = [index, size - 1]; last > 0; [at, last] = [at >> 1, last >> 1]) {
    if (at % 2) root = node(siblings.shift() ?? "", root);
    else if (at < last) root = node(root, siblings.shift() ?? "");
  }
  return siblings.length === 0 ? root : undefined;
}
