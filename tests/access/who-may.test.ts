import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { furnish, operationsOf, pagesOf } from "../fixtures/everything.ts";
import { setRoles } from "../fixtures/reviews.ts";
import { startServer } from "../harness/server.ts";

const ADMINS = ["admin"];
const LEADS = [...ADMINS, "manager"];
const OVERSEERS = [...LEADS, "auditor"];
const HANDLERS = [...LEADS, "adjuster", "investigator"];
const STAFF = [...HANDLERS, "auditor"];
const FILERS = [...HANDLERS, "claimant"];
const MEMBERS = [...STAFF, "claimant"];
const ANYONE = [...MEMBERS, "nobody"];

const table = (...rows) =>
  new Map(rows.flatMap(([who, names]) => names.trim().split(/\s+/).map((name) => [name, who])));

/** Who may call each route. The claim is unassigned, and an admin reported it. */
const ROUTES = table(
  [
    ANYONE,
    "verifyProof getPublishedKeys openShare reportInPortal callHook sendShareCode enterShare getShared getSharedPage",
  ],
  [
    MEMBERS,
    `getMe getSigningKeys getPreferences savePreferences listClaims listNotifications readNotifications listAccessRequests
    getAccessRequest endAccessRequest listPurposes`,
  ],
  [FILERS, "intake createClaim"],
  [
    STAFF,
    `getClaim validateClaim streamClaim previewApproval getWorkflow getProgress noteFactView listReviewItems getOriginal
    getPreview getText getSealed getBundle getSidecar getProof listShares exportCustody listParties listNotes listEstimates
    listExcerpts listTasks getTask listActivity streamActivity listMessages getMessage listClaimMessages listPolicies getPolicy
    getSourceRow getRuleset listRulesetVersions compareRulesets exportRuleset listDrafts getDraft exportDraft getLlmReader
    listClaimEvents verifyClaimEvents listMembers listRoles listBlueprints openSnapshot requestAccess listShareLinks listShareVisits
    declarePurpose getPrivacy maskAgain listConsents getRedaction getRedacted`,
  ],
  [
    HANDLERS,
    `changeClaim mergeClaim dismissDuplicate transitionClaim decideFact undoDecision acceptReviewItems assignReviewItems
    readAgain shareEvidence endShare setPin geocodeClaim addParty replaceParty removeParty addNote addEstimate replaceEstimate
    removeEstimate addExcerpt approveExcerpt removeExcerpt changeTask escalateTask addTask changeMessage writeMessage syncDown
    takeItem startUpload getUpload appendToUpload dropUpload enrolDevice listShareTemplates shareClaim revokeShare reveal
    recordConsent askForConsent saveRedaction previewPackage makePackage`,
  ],
  [
    OVERSEERS,
    `getDashboard runQuery listReports saveReport getReport exportReport getReadingQuality getCalibrationTable
    exportFeedback listAuditEvents verifyAuditEvents getRoleImpact seeAs takeSnapshot listSnapshots revokeSnapshot listUsage
    listFindings listRemedies listLooks exportLooks`,
  ],
  [
    LEADS,
    `setHold deleteEvidence resendMessages addPolicy replacePolicy uploadSheet listImports getImport discardImport
    changeImport startImport exportImportErrors publishRuleset cancelRulesetVersion validateRuleset simulateRuleset rollBackRuleset
    promoteRuleset startDraft importRuleset changeDraft discardDraft publishDraft proposeDraft approveDraft declineDraft
    approveAccessRequest`,
  ],
  [
    ADMINS,
    `listJobs retryJob replaceReport removeReport listConnections addConnection changeConnection removeConnection
    rotateSecret testConnection rotateSigningKey revokeSigningKey listDevices revokeDevice resetSecondFactor
    saveWorkspace changeMember offerPasswordReset createKey listInvitations invite revokeInvitation applyFinding keepFinding undoFinding
    listErasures previewErasure requestErasure getErasure cancelErasure checkFeed`,
  ],
);

/** Who may open each page, and with a `!`, who may post to it. */
const PAGES = table(
  [
    ANYONE,
    `/api/docs /field /join/[token] !/join/[token] /logos/[slug] /portal /portal/c/[token] /portal/report/[slug]
    /reset/[token] !/reset/[token] /setup/[token] !/setup/[token] /sign-in !/sign-in /sign-in/code !/sign-in/code /sign-in/sso
    /sign-in/sso/callback /verify /verify/[token] /shared/[token] !/shared/[token] !/portal/c/[token]`,
  ],
  [
    MEMBERS,
    `/ /account !/account /account/second-factor !/account/second-factor /claims /claims/[id] /notifications
    !/notifications /access !/access /access/new !/access/new /purpose`,
  ],
  [FILERS, "/intake"],
  [
    STAFF,
    `/activity /admin /admin/rules /admin/rules/[kind] /inbox /messages /messages/[id] /policies /policies/[id]
    /portal/claims/[id] /review /snapshots/[token] !/purpose`,
  ],
  [HANDLERS, "!/inbox !/messages/[id] /phone /packages !/packages !/portal/claims/[id]"],
  [
    OVERSEERS,
    `/admin/audit /admin/access /dashboard !/dashboard /quality !/quality /reports /reports/[id] !/reports/[id]
    /claims/[id]/see-as !/claims/[id]/see-as /admin/looks`,
  ],
  [
    LEADS,
    `/admin/imports /admin/imports/[id] !/admin/imports/[id] !/admin/rules/[kind] /admin/rules/drafts/[id]
    !/admin/rules/drafts/[id] !/messages !/policies/[id]`,
  ],
  [
    ADMINS,
    `/admin/connections !/admin/connections /admin/connections/[id] !/admin/connections/[id] /admin/jobs !/admin/jobs
    /admin/keys !/admin/keys /admin/people !/admin/people /admin/sealing !/admin/sealing /admin/settings !/admin/settings !/admin/access
    /admin/erasures !/admin/erasures`,
  ],
);

describe("every route and page", () => {
  const people = {};
  let server, admin, stranger, ids, operations;

  /** The status and text of an answer. Of a stream, only what it sends first. */
  async function ask(who, path, { method = "GET", body, headers } = {}) {
    const json = body && !(body instanceof FormData) && !(body instanceof URLSearchParams);
    const init = {
      method,
      body: json ? JSON.stringify(body) : body,
      headers: { ...json && { "Content-Type": "application/json" }, ...headers },
    };
    const answer = await (who?.open(path, init) ??
      fetch(server.url + path, {
        ...init,
        redirect: "manual",
        headers: { ...init.headers, "Sec-Fetch-Site": "same-origin" },
      }));
    const status = answer.headers.get("Location")?.match(/^\/sign-in($|\?)/) ? 401 : answer.status;
    if (!answer.headers.get("Content-Type")?.includes("event-stream")) return { status, text: await answer.text() };
    for await (const text of answer.body.pipeThrough(new TextDecoderStream())) return { status, text };
  }
  const call = (who, operation) => ask(who, `/api/v1${operation.filled}`, operation);

  before(async () => {
    server = await startServer();
    admin = await server.keyFor("ours", "admin");
    stranger = await server.personIn(await server.keyFor("theirs", "admin"), "admin");
    ({ ids } = await furnish(admin));
    operations = await operationsOf((path) => fetch(server.url + path), ids);
  });
  after(async () => {
    await server.remove();
    assert.equal(server.errors(), "");
  });

  it("gives a masked value in no answer, page, export, stream or offline copy, and no search finds it", async () => {
    const fields = [{ access: "mask", subjects: ["insuredName", "phone"] }, { access: "hide", subjects: ["vin"] }];
    await setRoles(admin, [{ key: "blind", inherits: ["manager"], fields }]);
    const blind = await server.personIn(admin, "blind");
    await admin.ok("PATCH", `/claims/${ids.claims}`, { assigneeId: blind.id });
    const reads = [
      ...operations.filter(({ method, operationId }) =>
        method === "GET" || /validateClaim|seeAs|runQuery/.test(operationId)
      )
        .map((operation) => [`/api/v1${operation.filled}`, operation]),
      ...pagesOf(ids).map(({ filled }) => [filled]),
      ["/inbox?view=all"],
    ];
    async function leaks(who) {
      const found = [];
      for (const request of reads) {
        if (/brightwater|555\D{0,2}0101|LA51827/i.test((await ask(who, ...request)).text)) found.push(request[0]);
      }
      return found;
    }
    async function finds(who) {
      const found = [];
      for (
        const list of [
          "/claims",
          "/tasks",
          "/review-items",
          "/activity",
          "/messages",
          "/policies",
          `/claims/${ids.claims}/events`,
        ]
      ) {
        for (const q of ["brightwater", "0101", "6145550101", "518277"]) {
          if ((await who.call("GET", `${list}?q=${q}`)).body.data?.length) found.push(`${list} ${q}`);
        }
      }
      return found;
    }

    assert.deepEqual([await leaks(blind), await finds(blind)], [[], []]);
    const [held] = (await blind.get("/sync/claims")).data;
    assert.equal(
      held.facts.find(({ field }) => field === "lossDescription").value,
      "Ms •••••• was rear-ended. Ring ••••••.",
    );
    assert.equal((await blind.get("/claims?q=AU-1002003")).data.length, 1);
    assert.equal(
      (await blind.call("PUT", `/claims/${ids.claims}/facts/lossDescription`, { value: "Ms •••••• was hit." })).status,
      422,
    );

    await admin.ok("PATCH", `/members/${blind.id}`, { role: "manager" });
    assert.ok(
      (await leaks(blind)).length > 30 && (await finds(blind)).length > 12,
      "unmasked, the same walk does find them",
    );
    await admin.ok("PATCH", `/members/${blind.id}`, { active: false });
  });

  it("is in the table of who may, and answers as that says", async () => {
    for (const role of MEMBERS) people[role] = await server.personIn(admin, role);
    await admin.ok("PATCH", `/claims/${ids.claims}`, { queue: "intake_review", assigneeId: null });
    const pages = pagesOf(ids).flatMap(({ path, filled, posts }) => [
      { name: path, path, send: (who) => ask(who, filled) },
      ...posts
        ? [{
          name: `!${path}`,
          path,
          changes: true,
          send: (who) => ask(who, filled, { method: "POST", body: new URLSearchParams() }),
        }]
        : [],
    ]);
    const routes = operations.map((one) => ({
      name: one.operationId,
      path: one.path,
      changes: one.method !== "GET",
      send: (who) => call(who, one),
    }));
    const who = new Map([...ROUTES, ...PAGES]);
    assert.deepEqual([...pages, ...routes].map(({ name }) => name).sort(), [...who.keys()].sort());

    const wrong = [];
    const expect = (name, role, { status }, isRight) => isRight(status) || wrong.push(`${name} gave ${role} ${status}`);
    for (const { name, path, send } of [...pages, ...routes]) {
      const may = who.get(name);
      for (const role of ANYONE.filter((one) => !may.includes(one))) {
        // Someone outside the insurer is not told what exists, nor is anyone of another's upload.
        const refusals = { nobody: [401], claimant: [403, 404, 410] }[role] ?? [path === "/uploads/{id}" ? 404 : 403];
        expect(name, role, await send(people[role]), (status) => refusals.includes(status));
      }
      if (may !== ANYONE && /[[{]id[\]}]|snapshots/.test(path)) {
        expect(name, "another tenant", await send(stranger), (status) => [404, 410].includes(status));
      }
    }
    // Only now, as what is allowed uses things up.
    for (const { name, send } of [...pages, ...routes].sort((a, b) => Boolean(a.changes) - Boolean(b.changes))) {
      for (const role of who.get(name)) {
        // These ask for a password or a code of their own.
        const isOpen = who.get(name) === ANYONE || name.startsWith("!/account");
        expect(
          name,
          role,
          await send(people[role]),
          (status) => status < 500 && status !== 403 && (status !== 401 || isOpen),
        );
      }
    }
    assert.deepEqual(wrong, []);
  });
});
