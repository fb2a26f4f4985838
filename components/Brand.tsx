import { createContext, type JSX } from "preact";
import { useContext } from "preact/hooks";
import { reword, type Terms } from "../domain/access/terminology.ts";

export interface Brand {
  name: string;
  logo?: string;
  terms: Terms;
}

/** Whose page this is. An island is hydrated outside the server's provider, so it reads what that wrote on the body. */
export const Branded = createContext<Brand | undefined>(
  JSON.parse(globalThis.document?.body.dataset.brand ?? "null") ?? undefined,
);

/** Puts one of our own labels into the workspace's words. Anything but text is left as it is. */
export function useWording(): <T>(label: T) => T | string {
  const terms = useContext(Branded)?.terms;
  return (label) => (terms && typeof label === "string" ? reword(label, terms) : label);
}

/** The workspace's logo and name where it has a logo, or where its own customers are reading. Otherwise ours. */
export function Wordmark({ href = "/", forCustomers }: { href?: string; forCustomers?: boolean }): JSX.Element {
  const brand = useContext(Branded);
  const own = brand && (brand.logo || forCustomers) ? brand : undefined;
  return (
    <a class="brand" href={href}>
      {(!own || own.logo) && <img src={own?.logo ?? "/icon.svg"} alt="" height={24} />}
      <span class="clip">{own?.name ?? "ClaimFlow"}</span>
    </a>
  );
}
