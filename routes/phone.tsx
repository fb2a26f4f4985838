import { LinkButton } from "../components/Button.tsx";
import { Card, PageHeading } from "../components/Card.tsx";
import { Notice } from "../components/Notice.tsx";
import { QrLink } from "../components/QrLink.tsx";
import { absoluteUrl } from "./_env.ts";
import { page } from "./_page.ts";
import { renderPage } from "./_render.tsx";

export const GET = page("claim.edit", (c) => {
  const { phones } = c.var.host;
  const direct = absoluteUrl(c, "/field");
  const origins = phones?.origins ?? (direct.startsWith("https:") ? [new URL(direct).origin] : []);
  return renderPage(
    c,
    "Field app",
    <div class="stack narrow">
      <PageHeading
        title="Field app"
        text="Takes photos and notes, and reads VINs, with no signal. It needs no app store."
      >
        <LinkButton href="/field">Open it on this device</LinkButton>
      </PageHeading>
      {origins.length === 0 && (
        <Notice tone="warn">
          <p>
            <strong>Phones cannot reach this server yet.</strong>{" "}
            A browser gives its camera and offline storage only to an HTTPS address.
          </p>
          <p>For phones on the office network, have the operator start ClaimFlow like this, and come back here:</p>
          <pre class="sample" tabIndex={0}>CLAIMFLOW_PHONE_PORT=8443 npm start</pre>
        </Notice>
      )}
      {phones && (
        <Card title="First, once for each phone: trust this server">
          <div class="columns">
            {origins.map((origin) => <QrLink key={origin} url={`${origin}/phone/authority.crt`} />)}
          </div>
          <p>Scan the code. The browser warns that it does not know this server yet: go on, and keep the file.</p>
          <p>
            <strong>iPhone:</strong>{" "}
            install the profile in Settings, then switch it on under General, About, Certificate Trust Settings.
          </p>
          <p>
            <strong>Android:</strong> search Settings for “CA certificate”, and choose the file.
          </p>
          <p class="quiet small">
            It can vouch only for addresses on private networks. Check that the phone shows this SHA-256 fingerprint:
            {" "}
            <span class="code" style={{ overflowWrap: "anywhere" }}>{phones.fingerprint}</span>
          </p>
        </Card>
      )}
      {origins.length > 0 && (
        <Card title="Open the app">
          <div class="columns">{origins.map((origin) => <QrLink key={origin} url={`${origin}/field`} />)}</div>
          <p>
            Add it to the Home Screen, open it from there, and sign in. Wait for “Ready for offline” before you leave.
          </p>
        </Card>
      )}
    </div>,
  );
});
