import type { JSX } from "preact";
import { encode } from "uqr";

export function QrCode({ text, label }: { text: string; label: string }): JSX.Element {
  const { data, size } = encode(text, { border: 4 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      viewBox={`0 0 ${size} ${size}`}
      width={200}
      height={200}
      role="img"
      aria-label={label}
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} />
    </svg>
  );
}

export function QrLink({ url }: { url: string }): JSX.Element {
  return (
    <figure class="stack tight">
      <QrCode text={url} label={`QR code for ${url}`} />
      <figcaption style={{ overflowWrap: "anywhere" }}>
        <a href={url}>{url}</a>
      </figcaption>
    </figure>
  );
}
