import { base64url, calculateJwkThumbprint, CompactSign, compactVerify, decodeJwt, EmbeddedJWK, type JWK } from "jose";
import type { z } from "zod";
import { sha256Hex } from "../../wasm/sha256.ts";

/** A token's `typ` says what it is, so that one kind can never be passed off as another. */
export type TokenType =
  | "claimflow-seal"
  | "claimflow-copy"
  | "claimflow-capture"
  | "claimflow-checkpoint"
  | "claimflow-custody"
  | "claimflow-deletion";

export interface Signer {
  key: CryptoKey;
  /** The public half. */
  jwk: JWK;
}

export interface Opened<T> {
  payload: T;
  /** The RFC 7638 thumbprint of the key that signed it. Whether that key is trusted is for the caller to find out. */
  keyId: string;
}

export const keyIdOf = (jwk: JWK): Promise<string> => calculateJwkThumbprint(jwk);
export const digestOf = (token: string): string => sha256Hex(new TextEncoder().encode(token));

/** A compact JWS that carries its public key, which lets a verifier tell an altered token from an unknown signer. */
export async function sign(typ: TokenType, payload: object, { key, jwk }: Signer): Promise<string> {
  const header = { alg: jwk.kty === "OKP" ? "EdDSA" : "ES256", typ, kid: await keyIdOf(jwk), jwk };
  return await new CompactSign(new TextEncoder().encode(JSON.stringify(payload))).setProtectedHeader(header).sign(key);
}

/** A token's content, if it is whole and of this type. */
export async function open<T>(typ: TokenType, token: string, shape: z.ZodType<T>): Promise<Opened<T> | undefined> {
  // Browsers give no cryptography to a page that came over plain HTTP.
  if (!crypto.subtle) throw new DOMException("Web Crypto is missing.", "NotSupportedError");
  try {
    // The last character of a signature has bits to spare, which a decoder ignores.
    const signature = token.split(".")[2] ?? "";
    if (base64url.encode(base64url.decode(signature)) !== signature) return undefined;
    const { payload, protectedHeader } = await compactVerify(token, EmbeddedJWK, { algorithms: ["EdDSA", "ES256"] });
    if (protectedHeader.typ !== typ || !protectedHeader.jwk) return undefined;
    return {
      payload: shape.parse(JSON.parse(new TextDecoder().decode(payload))),
      keyId: await keyIdOf(protectedHeader.jwk),
    };
  } catch (error) {
    // A browser too old for Ed25519 has learned nothing about the token.
    if (error instanceof DOMException && error.name === "NotSupportedError") throw error;
    return undefined;
  }
}

/** A token's content with no check, for one that came from our own database. */
export function peek<T>(token: string, shape: z.ZodType<T>): T {
  return shape.parse(decodeJwt(token));
}
