import { FieldApp } from "../islands/capture/FieldApp.tsx";
import { openPage } from "./_page.ts";
import { renderDocument } from "./_render.tsx";

/** The same for everyone, so that the service worker can keep it. Whose claims it shows is decided on the device. */
export const GET = openPage((c) =>
  renderDocument(
    c,
    "Field",
    <FieldApp />,
    200,
    <>
      <link rel="manifest" href="/field.webmanifest" />
      <link rel="apple-touch-icon" href="/icon-192.png" />
      <meta name="theme-color" content="#0f6b66" />
    </>,
  )
);
