/** Puts a token in a picture's XMP, and takes it out again to give the original back byte for byte. */
import { bytesOf, type Container, containerOf, joined, letters, type Part, startsWith } from "./picture-parts.ts";

const HOMES = {
  jpeg: { type: "e1", prefix: "http://ns.adobe.com/xap/1.0/\0", room: 65_533 },
  png: { type: "iTXt", prefix: "XML:com.adobe.xmp\0\0\0\0\0", room: 4 * 1024 * 1024 },
};

const [OPENS, CLOSES] = [
  '<rdf:Description rdf:about="" xmlns:claimflow="urn:claimflow:seal:1" claimflow:Seal="',
  '"/>',
];
const END = "</rdf:RDF>";
const EMPTY_PACKET =
  '<?xpacket begin="\xef\xbb\xbf" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/" x:xmptk="ClaimFlow">' +
  `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${END}</x:xmpmeta><?xpacket end="r"?>`;

function packetOf({ format, parts }: Container): Part | undefined {
  const { type, prefix, room } = HOMES[format];
  return parts.find((part) => part.type === type && part.body.length <= room && startsWith(part, prefix));
}

/** After the headers that must come first, and before a multi-picture index, whose offsets count from itself. */
function placeForPacket({ format, parts }: Container): number {
  if (format === "png") return parts[0]?.end ?? 8;
  return (parts.find(({ type }) => type !== "e0" && type !== "e1") ?? parts[0])?.start ?? 2;
}

/** The picture with the token added to its XMP packet; nothing if it is not a JPEG or PNG, or the packet has no room. */
export function embed(file: Uint8Array, token: string): Uint8Array<ArrayBuffer> | undefined {
  const container = containerOf(file);
  if (!container) return undefined;
  const { type, prefix, room } = HOMES[container.format];
  const existing = packetOf(container);
  const text = existing ? letters(existing.body) : prefix + EMPTY_PACKET;
  const at = text.lastIndexOf(END);
  const body = bytesOf(text.slice(0, at) + OPENS + token + CLOSES + text.slice(at));
  if (at < 0 || body.length > room) return undefined;
  const { start, end } = existing ?? { start: placeForPacket(container), end: placeForPacket(container) };
  return joined(file.subarray(0, start), container.pack(type, body), file.subarray(end));
}

/** The token in a picture, and the picture without it. */
export function extract(file: Uint8Array): { token: string; content: Uint8Array<ArrayBuffer> } | undefined {
  const container = containerOf(file);
  const packet = container && packetOf(container);
  if (!container || !packet) return undefined;
  const text = letters(packet.body);
  const opens = text.lastIndexOf(OPENS);
  const closes = text.indexOf(CLOSES, opens + OPENS.length);
  if (opens < 0 || closes < 0) {
    // An editor that rewrites XMP keeps the property in its own spelling. The file is then sealed, and altered.
    const token = text.match(/claimflow:Seal(?:=["']|>)([\w.-]+)/)?.[1];
    return token ? { token, content: file.slice() } : undefined;
  }
  const rest = text.slice(0, opens) + text.slice(closes + CLOSES.length);
  const kept = rest === HOMES[container.format].prefix + EMPTY_PACKET
    ? new Uint8Array()
    : container.pack(packet.type, bytesOf(rest));
  return {
    token: text.slice(opens + OPENS.length, closes),
    content: joined(file.subarray(0, packet.start), kept, file.subarray(packet.end)),
  };
}
