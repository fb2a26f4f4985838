import { type BundleParts, openBundle, verifyAnything } from "../../../domain/seals/bundle.ts";
import { KeySet, type Proof } from "../../../domain/seals/formats.ts";
import { extract } from "../../../domain/seals/xmp.ts";

export interface Examined extends BundleParts {
  proof: Proof;
}

/** What has been dropped so far. A sidecar or a key set may come after the file that it is for. */
export interface Handed {
  files: File[];
  sidecars: File[];
  /** The sidecar to try on a lone file of another name. */
  loose?: File;
  keys?: KeySet;
}

const MOST_KEY_BYTES = 1024 * 1024;

async function keysIn(file: File): Promise<KeySet | undefined> {
  if (!file.name.endsWith(".json") || file.size > MOST_KEY_BYTES) return undefined;
  return await file.text().then((text) => KeySet.parse(JSON.parse(text))).catch(() => undefined);
}

export async function sortOut(before: Handed, dropped: File[]): Promise<Handed> {
  const keySets = await Promise.all(dropped.map(keysIn));
  const { sidecars = [], files = [] } = Object.groupBy(
    dropped.filter((_, at) => !keySets[at]),
    ({ name }) => (name.endsWith(".seal") ? "sidecars" : "files"),
  );
  return {
    files: files.length > 0 ? files : before.files,
    sidecars: [...sidecars, ...before.sidecars],
    loose: sidecars[0] ?? (files.length > 0 && before.files.length > 0 ? undefined : before.loose),
    keys: keySets.find(Boolean) ?? before.keys,
  };
}

function fetchKeys(issuer: string): Promise<KeySet | undefined> {
  return fetch(`/api/v1/proof/issuers/${encodeURIComponent(issuer)}/jwks.json`).then(async (response) =>
    KeySet.parse(await response.json())
  ).catch(() => undefined);
}

/** Checks in this browser. All that is fetched is the signer's public keys. */
export async function examine(dropped: File, { files, sidecars, loose, keys: given }: Handed): Promise<Examined> {
  const bytes = new Uint8Array(await dropped.arrayBuffer());
  const needsOne = loose && files.length === 1 && !extract(bytes) && !openBundle(bytes);
  const sidecar = await (sidecars.find(({ name }) => name === `${dropped.name}.seal`) ?? (needsOne ? loose : undefined))
    ?.text();
  let keys: KeySet | undefined;
  const proof = await verifyAnything(bytes, sidecar, async (issuer) => (keys = given ?? await fetchKeys(issuer)));
  return { ...(sidecar ? undefined : openBundle(bytes)) ?? { name: dropped.name, file: bytes, sidecar }, keys, proof };
}
