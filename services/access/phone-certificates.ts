import "reflect-metadata";
import * as asn1 from "@peculiar/asn1-x509";
import { AsnConvert } from "@peculiar/asn1-schema";
import * as x509 from "@peculiar/x509";
import { Buffer } from "node:buffer";
import { X509Certificate } from "node:crypto";
import type { Vault } from "../../db/vault.ts";

/** What a phone needs to trust this server on the office network. */
export interface PhoneCertificates {
  /** The certificate to install, as PEM, and its SHA-256 fingerprint. */
  authority: string;
  fingerprint: string;
  /** For the HTTPS listener. */
  cert: string;
  key: string;
}

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const DAY_MS = 86_400_000;
/** Private, carrier-grade and loopback IPv4 ranges. */
const LOCAL_RANGES = ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "127.0.0.0/8"];

export function isLocalAddress(address: string): boolean {
  const toNumber = (dotted: string): number => dotted.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
  return LOCAL_RANGES.map((range) => range.split("/")).some(([first = "", bits]) => {
    const beyond = toNumber(address) - toNumber(first);
    return beyond >= 0 && beyond < 2 ** (32 - Number(bits));
  });
}

const newKeys = (): Promise<CryptoKeyPair> => crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
const toPem = async (key: CryptoKey): Promise<string> =>
  x509.PemConverter.encode(await crypto.subtle.exportKey("pkcs8", key), "PRIVATE KEY");

/** A phone that installs the authority trusts it for local names only, so a stolen key cannot pose as any real site. */
function localNamesOnly(): x509.Extension {
  const names = [...LOCAL_RANGES.map((iPAddress) => ({ iPAddress })), { dNSName: "local" }, { dNSName: "localhost" }];
  const subtrees = names.map((name) => new asn1.GeneralSubtree({ base: new asn1.GeneralName(name) }));
  const constraints = new asn1.NameConstraints({ permittedSubtrees: new asn1.GeneralSubtrees(subtrees) });
  return new x509.Extension(asn1.id_ce_nameConstraints, true, AsnConvert.serialize(constraints));
}

async function createAuthority(now: Date): Promise<string> {
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: `CN=ClaimFlow local authority ${crypto.randomUUID().slice(0, 8)}`,
    notBefore: new Date(now.getTime() - DAY_MS),
    notAfter: new Date(now.getTime() + 3650 * DAY_MS),
    signingAlgorithm: ALGORITHM,
    keys,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
      localNamesOnly(),
    ],
  });
  return JSON.stringify({ certificate: certificate.toString("pem"), key: await toPem(keys.privateKey) });
}

/** The installation's own authority, made on first use, and a fresh certificate from it for today's addresses. */
export async function issuePhoneCertificates(vault: Vault, addresses: string[], now: Date): Promise<PhoneCertificates> {
  const stored: { certificate: string; key: string } = JSON.parse(
    await vault.keep("phone-authority", () => createAuthority(now)),
  );
  const authority = new x509.X509Certificate(stored.certificate);
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.create({
    subject: "O=ClaimFlow",
    issuer: authority.subject,
    notBefore: new Date(now.getTime() - DAY_MS),
    // iOS refuses a server certificate that lasts more than 825 days, even from an authority that its owner installed.
    notAfter: new Date(now.getTime() + 800 * DAY_MS),
    signingAlgorithm: ALGORITHM,
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey("pkcs8", x509.PemConverter.decodeFirst(stored.key), ALGORITHM, false, [
      "sign",
    ]),
    extensions: [
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      new x509.SubjectAlternativeNameExtension([
        { type: "dns", value: "localhost" },
        ...addresses.map((value) => ({ type: "ip", value }) as const),
      ]),
      await x509.AuthorityKeyIdentifierExtension.create(authority.publicKey),
    ],
  });
  return {
    authority: stored.certificate,
    fingerprint: new X509Certificate(Buffer.from(stored.certificate)).fingerprint256,
    cert: certificate.toString("pem"),
    key: await toPem(keys.privateKey),
  };
}
