/** The bytes of a file inside an npm package, such as its WebAssembly, which must never come from a CDN. */
export function readPackageFile(specifier: string): Promise<Uint8Array<ArrayBuffer>> {
  return Deno.readFile(new URL(import.meta.resolve(specifier)));
}
