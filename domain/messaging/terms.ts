export const MESSAGE_CHANNELS = {
  email: "Email",
  sms: "Text message",
  whatsapp: "WhatsApp",
  slack: "Slack",
  teams: "Teams",
  webhook: "Webhook",
  portal: "Portal",
  in_app: "In the app",
} as const;
export type MessageChannel = keyof typeof MESSAGE_CHANNELS;

export const MESSAGE_STATUSES = {
  queued: "Being sent",
  waiting: "Waiting",
  sent: "Sent",
  delivered: "Delivered",
  blocked: "Blocked",
  failed: "Failed",
  opted_out: "Opted out",
  cancelled: "Cancelled",
  received: "Received",
} as const;
export type MessageStatus = keyof typeof MESSAGE_STATUSES;

export const PURPOSES = {
  notice: "Notice to a party",
  direct: "Written by a person",
  invitation: "Invitation",
  share: "Share link",
  notification: "Notification",
  event: "Event",
  test: "Test",
  incoming: "Incoming",
} as const;
export type Purpose = keyof typeof PURPOSES;

export const CONNECTION_KINDS = {
  smtp: "Mail server (SMTP)",
  twilio: "Twilio (SMS and WhatsApp)",
  slack: "Slack",
  teams: "Microsoft Teams",
  webhook: "Outgoing webhook",
  inbound: "Incoming webhook",
  oidc: "Single sign-on (OpenID Connect)",
} as const;
export type ConnectionKind = keyof typeof CONNECTION_KINDS;

/** These are told of events. A workspace may have several of each, and of incoming webhooks. */
export const SUBSCRIBERS = ["slack", "teams", "webhook"] as const;

export function isSubscriber(kind: string): kind is typeof SUBSCRIBERS[number] {
  return SUBSCRIBERS.some((one) => one === kind);
}
