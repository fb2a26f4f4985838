/** RFC 3161 time stamps. Loaded only where there is one to make or check, since ASN.1 is a large download. */
import * as asn1 from "asn1js";
import * as pki from "pkijs";
import { bytesOf, letters } from "./picture-parts.ts";

export interface Stamp {
  at: string;
  authority: string;
  /** Whether its certificate chains to one of the given roots. */
  rooted: boolean;
}

const [COMMON_NAME, EXTENDED_KEY_USAGE, TIME_STAMPING] = ["2.5.4.3", "2.5.29.37", "1.3.6.1.5.5.7.3.8"];
const der = (base64: string): ArrayBuffer => bytesOf(atob(base64)).slice().buffer;
const dataOf = (text: string): ArrayBuffer => new TextEncoder().encode(text).buffer;

/** A request for a stamp on a text's SHA-256. The text holds a nonce of its own, so the request needs none. */
export async function stampRequest(text: string): Promise<ArrayBuffer> {
  const messageImprint = await pki.MessageImprint.create("SHA-256", dataOf(text));
  return new pki.TimeStampReq({ version: 1, messageImprint, certReq: true }).toSchema().toBER();
}

/** The token in an authority's answer, as base64, if it granted one. */
export function tokenIn(response: ArrayBuffer): string | undefined {
  const { result } = asn1.fromBER(response);
  // Cut from the answer as it came: encoding it again could change the bytes that were signed.
  const token = result instanceof asn1.Sequence ? result.valueBlock.value[1] : undefined;
  return token && btoa(letters(token.valueBeforeDecodeView));
}

/** What a token says, if a time-stamping certificate signed it for this very text. */
export async function readStamp(token: string, text: string, roots: string[]): Promise<Stamp | undefined> {
  try {
    const signed = new pki.SignedData({ schema: pki.ContentInfo.fromBER(der(token)).content });
    const check = { signer: 0, data: dataOf(text), extendedMode: true } as const;
    const { signatureVerified, signerCertificate } = await signed.verify(check);
    const usage = signerCertificate?.extensions?.find(({ extnID }) => extnID === EXTENDED_KEY_USAGE)?.parsedValue;
    const content = signed.encapContentInfo.eContent?.getValue();
    if (!signatureVerified || !content || !usage?.keyPurposes?.includes(TIME_STAMPING)) return undefined;
    const trustedCerts = roots.map((root) => pki.Certificate.fromBER(der(root)));
    return {
      at: pki.TSTInfo.fromBER(content).genTime.toISOString(),
      authority: signerCertificate?.subject.typesAndValues.find(({ type }) =>
        type === COMMON_NAME
      )?.value.valueBlock.value ?? "an unnamed authority",
      rooted: await signed.verify({ ...check, checkChain: true, trustedCerts }).then(
        (result) => Boolean(result.signerCertificateVerified),
        () => false,
      ),
    };
  } catch {
    return undefined;
  }
}
