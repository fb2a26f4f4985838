import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** True in the bundle under `dist/`, false when run from source, as the tests do. */
export const isBundled: boolean = !import.meta.url.endsWith(".ts");

const root = isBundled
  ? fileURLToPath(import.meta.url.slice(0, import.meta.url.lastIndexOf("/dist/server/") + 1))
  : fileURLToPath(new URL(".", import.meta.url));

/** The absolute path of a file that ships with the program, such as a model or a migration. */
export function shippedPath(relative: string): string {
  return join(root, relative);
}
