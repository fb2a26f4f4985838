/** A ZIP with a file, its seal and what is needed to check them. */
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { sha256Hex } from "../../wasm/sha256.ts";
import { plainFileName } from "../evidence/file-name.ts";
import { check } from "./circumstances.ts";
import { checkCustody } from "./custody.ts";
import type { Check, KeySet, Proof } from "./formats.ts";
import { verifyRecord } from "./records.ts";
import { conclude, type KeySource, verifyFile } from "./verify.ts";

export interface BundleParts {
  name: string;
  file: Uint8Array;
  sidecar?: string;
  keys?: KeySet;
  /** A custody record, as JSON. */
  custody?: string;
  report?: Uint8Array;
}

const FOLDER = "evidence/";
const SUMS = "SHA256SUMS";
/** Where a ZIP has its first entry's name. */
const FIRST_NAME_AT = 30;
/** Folders, and what file managers leave in them. */
const LITTER = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;
const README = `This bundle holds one file in evidence/ and the proof of what it is.

To check it, drop the whole bundle on the /verify page of the insurer's ClaimFlow, or run
  claimflow verify --keys KEYS.json BUNDLE.zip
Get the keys from the insurer itself. The copy in keys.json only shows which keys to ask for.
`;

export function packBundle({ name, file, sidecar, keys, custody, report }: BundleParts): Uint8Array<ArrayBuffer> {
  const texts = {
    "file.seal": sidecar,
    "keys.json": keys && JSON.stringify(keys, null, 2),
    "custody.json": custody,
    "README.txt": README,
  };
  const entries = {
    [FOLDER + plainFileName(name).replace(/^\.+$/, "file")]: file,
    ...Object.fromEntries(Object.entries(texts).flatMap(([path, text]) => (text ? [[path, strToU8(text)]] : []))),
    ...(report && { "report.pdf": report }),
  };
  const sums = Object.entries(entries).map(([path, bytes]) => `${sha256Hex(bytes)}  ${path}\n`).join("");
  return zipSync({ [SUMS]: strToU8(sums), ...entries }, { level: 0, mtime: new Date(2000, 0, 1, 12) });
}

/** No more is unpacked than a few times the bundle's own size, so that a small file cannot fill the memory. */
function unpack(zip: Uint8Array): Record<string, Uint8Array> | undefined {
  if (zip[0] !== 0x50 || zip[1] !== 0x4b) return undefined;
  let room = 4 * zip.length + 16 * 1024 * 1024;
  try {
    const entries = unzipSync(zip, {
      filter: ({ name, size, originalSize }) => !LITTER.test(name) && (room -= Math.max(size, originalSize)) >= 0,
    });
    // One that was unpacked and zipped again has a folder around it.
    const folder = Object.keys(entries).find((path) => path.split("/").at(-1) === SUMS)?.slice(0, -SUMS.length);
    return folder === undefined
      ? undefined
      : Object.fromEntries(Object.entries(entries).map(([path, bytes]) => [path.replace(folder, ""), bytes]));
  } catch {
    return undefined;
  }
}

/** The file in a bundle, with its name; or nothing, if these bytes are no bundle. */
export function openBundle(zip: Uint8Array): (BundleParts & { entries: Record<string, Uint8Array> }) | undefined {
  const entries = unpack(zip);
  const [path, file] = Object.entries(entries ?? {}).find(([name]) => name.startsWith(FOLDER)) ?? [];
  const sidecar = entries?.["file.seal"];
  const [name, custody] = [path?.slice(FOLDER.length), entries?.["custody.json"]];
  return entries && name && file
    ? { name, file, sidecar: sidecar && strFromU8(sidecar), custody: custody && strFromU8(custody), entries }
    : undefined;
}

/** Checks whatever someone was given: a sealed picture, a file with its sidecar, a bundle or a record. */
export async function verifyAnything(
  bytes: Uint8Array,
  sidecar: string | undefined,
  keySource: KeySource,
): Promise<Proof> {
  const bundle = sidecar === undefined ? openBundle(bytes) : undefined;
  if (!bundle && !sidecar && strFromU8(bytes.subarray(FIRST_NAME_AT, FIRST_NAME_AT + SUMS.length)) === SUMS) {
    const broken = check("bundle", "fail", "bundle_changed", "It is cut off or damaged. Download it again.");
    return conclude([broken], { sha256: sha256Hex(bytes) });
  }
  if (!bundle) return (!sidecar && await verifyRecord(bytes, keySource)) || await verifyFile(bytes, sidecar, keySource);
  let keys: KeySet | undefined;
  const proof = await verifyFile(bundle.file, bundle.sidecar, async (issuer) => (keys = await keySource(issuer)));
  if (proof.status === "failed" || proof.status === "unsealed") return proof;

  const { [SUMS]: sums = new Uint8Array(), ...entries } = bundle.entries;
  const listed = strFromU8(sums).trimEnd().split("\n").sort().join("\n");
  const found = Object.entries(entries).map(([path, content]) => `${sha256Hex(content)}  ${path}`).sort().join("\n");
  const alone = Object.keys(entries).filter((path) => path.startsWith(FOLDER)).length === 1;
  const checks = [...proof.checks];
  if (listed !== found || !alone) {
    checks.push(check("bundle", "fail", "bundle_changed", "Something in the bundle was added, removed or changed."));
  }
  const custody = bundle.custody ? await checkCustody(bundle.custody, keys, proof.evidenceId) : [];
  // The signer is named once, unless the record's is worse off than the file's.
  const signerNews = ({ code, outcome }: Check): boolean =>
    outcome !== "pass" && !checks.some((known) => known.code === code);
  checks.push(...custody.filter((one) => one.name !== "signer" || signerNews(one)));
  return conclude(checks, proof);
}
