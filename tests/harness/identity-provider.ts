import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

/** A real OpenID provider on a free port of this machine. It signs in whoever `person` says, without asking. */
export async function startIdentityProvider(appUrl) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const settings = {
    issuer: `http://127.0.0.1:${server.address().port}`,
    clientId: "claimflow",
    clientSecret: "secret",
  };
  const identity = { settings, person: {} };
  const provider = new Provider(settings.issuer, {
    clients: [{ client_id: "claimflow", client_secret: "secret", redirect_uris: [`${appUrl}/sign-in/sso/callback`] }],
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, accountId) => ({ accountId, claims: () => identity.person }),
  });
  const serve = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return serve(request, response);
    const accountId = identity.person.sub;
    const grant = new provider.Grant({ accountId, clientId: "claimflow" });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  return Object.assign(identity, {
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}
