import { Buffer } from "node:buffer";
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Keys derived from the installation's one secret, which lives outside the database. */
export interface Vault {
  /** A secret that cannot be derived, such as a key pair. It is made once, and kept in a file that only we can read. */
  keep(name: string, make: () => string | Promise<string>): Promise<string>;
  /** A secret of its own for each purpose. */
  derive(purpose: string): string;
  encrypt(text: string): string;
  decrypt(sealed: string): string;
}

/** Written aside and then linked, so that two processes starting at once agree on one whole secret. */
async function createSecret(path: string, text: string): Promise<void> {
  const draft = `${path}.${crypto.randomUUID()}`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  try {
    await Deno.link(draft, path);
  } catch (error) {
    if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
  } finally {
    await Deno.remove(draft);
  }
}

export async function openVault(folder: string): Promise<Vault> {
  await Deno.mkdir(folder, { recursive: true, mode: 0o700 });
  const keep: Vault["keep"] = async (name, make) => {
    const path = join(folder, name);
    if (!existsSync(path)) await createSecret(path, await make());
    return (await Deno.readTextFile(path)).trim();
  };
  const secret = await keep("secret", () => randomBytes(32).toString("hex"));
  const derive = (purpose: string): string => Buffer.from(hkdfSync("sha256", secret, "", purpose, 32)).toString("hex");
  const key = Buffer.from(derive("storage"), "hex");
  return {
    keep,
    derive,
    encrypt(text): string {
      const nonce = randomBytes(12);
      const cipher = createCipheriv("aes-256-gcm", key, nonce);
      const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
      return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64");
    },
    decrypt(sealed): string {
      const bytes = Buffer.from(sealed, "base64");
      const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, 12));
      decipher.setAuthTag(bytes.subarray(12, 28));
      return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString("utf8");
    },
  };
}
