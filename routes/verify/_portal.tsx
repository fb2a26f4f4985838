import { Wordmark } from "../../components/Brand.tsx";
import { Verifier } from "../../islands/seals/Verifier.tsx";
import { openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";

export const portal = openPage((c) =>
  renderDocument(
    c,
    "Verify a file",
    <main class="verifier stack">
      <Wordmark />
      <div>
        <h1>Verify a file</h1>
        <p class="quiet">
          See whether a file is the one that the insurer received, and what is known of when and where. You need no
          account.
        </p>
      </div>
      <noscript>The check runs in your browser, so it needs JavaScript.</noscript>
      <Verifier token={c.req.param("token")} />
    </main>,
    200,
    <meta name="robots" content="noindex" />,
  )
);
