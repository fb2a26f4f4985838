CREATE TABLE `access_requests` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`member_id` text NOT NULL,
	`permission` text NOT NULL,
	`claim_id` text,
	`unmask` integer NOT NULL,
	`kinds` text,
	`purpose` text NOT NULL,
	`reason` text NOT NULL,
	`minutes` integer NOT NULL,
	`state` text NOT NULL,
	`decided_by` text,
	`note` text,
	`created_at` text NOT NULL,
	`ends_at` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`member_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `access_requests_id_unique` ON `access_requests` (`id`);--> statement-breakpoint
CREATE INDEX `passes_by_member` ON `access_requests` (`member_id`,`state`);--> statement-breakpoint
CREATE INDEX `passes_by_tenant` ON `access_requests` (`tenant_id`,`state`);--> statement-breakpoint
CREATE TABLE `creep_reviews` (
	`tenant_id` text NOT NULL,
	`member_id` text NOT NULL,
	`subject` text NOT NULL,
	`state` text NOT NULL,
	`at` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `member_id`, `subject`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`member_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `idempotent_requests` (
	`tenant_id` text NOT NULL,
	`actor_id` text NOT NULL,
	`key` text NOT NULL,
	`fingerprint` text NOT NULL,
	`result` text,
	`response` text,
	`created_at` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `actor_id`, `key`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `requests_by_age` ON `idempotent_requests` (`created_at`);--> statement-breakpoint
CREATE TABLE `links` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text,
	`kind` text NOT NULL,
	`token_hash` text NOT NULL,
	`scope` text NOT NULL,
	`expires_at` text,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `links_tokenHash_unique` ON `links` (`token_hash`);--> statement-breakpoint
CREATE INDEX `links_by_kind` ON `links` (`tenant_id`,`kind`);--> statement-breakpoint
CREATE TABLE `members` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`user_id` text,
	`name` text NOT NULL,
	`serial` integer DEFAULT 0 NOT NULL,
	`role` text NOT NULL,
	`role_since` text NOT NULL,
	`withheld` text DEFAULT '[]' NOT NULL,
	`purpose` text,
	`active` integer DEFAULT true NOT NULL,
	`preferences` text DEFAULT '{}' NOT NULL,
	`version` integer DEFAULT 1 NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `members_by_user` ON `members` (`user_id`,`tenant_id`);--> statement-breakpoint
CREATE INDEX `members_by_tenant` ON `members` (`tenant_id`,`role`);--> statement-breakpoint
CREATE TABLE `permission_uses` (
	`tenant_id` text NOT NULL,
	`member_id` text NOT NULL,
	`permission` text NOT NULL,
	`day` text NOT NULL,
	`uses` integer NOT NULL,
	`denials` integer NOT NULL,
	PRIMARY KEY(`tenant_id`, `member_id`, `permission`, `day`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `spent_links` (
	`link_id` text PRIMARY KEY NOT NULL,
	`spent_at` text NOT NULL,
	FOREIGN KEY (`link_id`) REFERENCES `links`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `tenants` (
	`id` text PRIMARY KEY NOT NULL,
	`slug` text NOT NULL,
	`name` text NOT NULL,
	`locale` text NOT NULL,
	`time_zone` text NOT NULL,
	`currency` text NOT NULL,
	`require_second_factor` integer NOT NULL,
	`created_at` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `tenants_slug_unique` ON `tenants` (`slug`);--> statement-breakpoint
CREATE TABLE `device_items` (
	`tenant_id` text NOT NULL,
	`id` text NOT NULL,
	`actor_id` text NOT NULL,
	`fingerprint` text NOT NULL,
	`claim_id` text NOT NULL,
	`claim_version` integer NOT NULL,
	`evidence_id` text,
	PRIMARY KEY(`tenant_id`, `id`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `upload_parts` (
	`upload_id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`offset` integer NOT NULL,
	`size` integer NOT NULL,
	`sha256` text NOT NULL,
	PRIMARY KEY(`upload_id`, `offset`),
	FOREIGN KEY (`upload_id`) REFERENCES `uploads`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `uploads` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`actor_id` text NOT NULL,
	`length` integer NOT NULL,
	`expires_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `uploads_by_expiry` ON `uploads` (`expires_at`);--> statement-breakpoint
CREATE TABLE `estimates` (
	`position` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`id` text NOT NULL,
	`details` text NOT NULL,
	`chosen` integer NOT NULL,
	`currency` text NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `estimates_id_unique` ON `estimates` (`id`);--> statement-breakpoint
CREATE INDEX `estimates_by_claim` ON `estimates` (`claim_id`);--> statement-breakpoint
CREATE TABLE `excerpts` (
	`position` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`id` text NOT NULL,
	`section` text NOT NULL,
	`text` text NOT NULL,
	`evidence_id` text,
	`approved_by` text,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `excerpts_id_unique` ON `excerpts` (`id`);--> statement-breakpoint
CREATE INDEX `excerpts_by_claim` ON `excerpts` (`claim_id`);--> statement-breakpoint
CREATE TABLE `notes` (
	`position` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`id` text NOT NULL,
	`text` text NOT NULL,
	`shared` integer NOT NULL,
	`author_id` text NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `notes_id_unique` ON `notes` (`id`);--> statement-breakpoint
CREATE INDEX `notes_by_claim` ON `notes` (`claim_id`);--> statement-breakpoint
CREATE TABLE `parties` (
	`position` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`id` text NOT NULL,
	`role` text NOT NULL,
	`name` text NOT NULL,
	`organisation` text,
	`email` text,
	`phone` text,
	`address` text,
	`informed_by` text,
	`member_id` text NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`member_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `parties_id_unique` ON `parties` (`id`);--> statement-breakpoint
CREATE INDEX `parties_by_claim` ON `parties` (`claim_id`);--> statement-breakpoint
CREATE INDEX `parties_by_member` ON `parties` (`member_id`);--> statement-breakpoint
CREATE INDEX `parties_by_phone` ON `parties` (`tenant_id`,`phone`);--> statement-breakpoint
CREATE TABLE `claims` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`year` integer NOT NULL,
	`serial` integer NOT NULL,
	`status` text NOT NULL,
	`version` integer NOT NULL,
	`head_hash` text NOT NULL,
	`change_position` integer NOT NULL,
	`client_id` text,
	`filed_by` text NOT NULL,
	`assignee_id` text,
	`queue` text,
	`route_reason` text,
	`route_version` integer,
	`line` text,
	`channel` text NOT NULL,
	`jurisdiction` text,
	`type_key` text,
	`workflow_version` integer,
	`details` text NOT NULL,
	`currency` text,
	`reserves` text NOT NULL,
	`deductible_minor` integer,
	`approved_minor` integer,
	`paid_minor` integer NOT NULL,
	`verdict` text,
	`typed` integer NOT NULL,
	`level` text,
	`gaps` text NOT NULL,
	`policy_id` text,
	`policy_status` text,
	`policy_reason` text,
	`pinned` text NOT NULL,
	`duplicates` text NOT NULL,
	`dismissed_duplicates` text NOT NULL,
	`photo_consent` text,
	`loss_pin` text,
	`legal_hold` text,
	`consents` text NOT NULL,
	`erased_at` text,
	`merged_into_id` text,
	`reported_at` text NOT NULL,
	`reported_on` text NOT NULL,
	`routed_at` text,
	`closed_at` text,
	`updated_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`assignee_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`policy_id`) REFERENCES `policies`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `claims_by_serial` ON `claims` (`tenant_id`,`serial`);--> statement-breakpoint
CREATE UNIQUE INDEX `claims_by_client` ON `claims` (`tenant_id`,`client_id`);--> statement-breakpoint
CREATE INDEX `claims_by_change` ON `claims` (`tenant_id`,`change_position`);--> statement-breakpoint
CREATE INDEX `claims_by_queue` ON `claims` (`tenant_id`,`queue`,`serial`);--> statement-breakpoint
CREATE INDEX `claims_by_assignee` ON `claims` (`assignee_id`,`status`);--> statement-breakpoint
CREATE INDEX `claims_by_status` ON `claims` (`tenant_id`,`status`,`serial`);--> statement-breakpoint
CREATE INDEX `claims_by_report` ON `claims` (`tenant_id`,`reported_at`,`serial`);--> statement-breakpoint
CREATE INDEX `claims_by_day` ON `claims` (`tenant_id`,`reported_on`);--> statement-breakpoint
CREATE INDEX `claims_by_survivor` ON `claims` (`merged_into_id`);--> statement-breakpoint
CREATE INDEX `claims_by_policy` ON `claims` (`policy_id`);--> statement-breakpoint
CREATE INDEX `claims_flagged` ON `claims` (`tenant_id`) WHERE duplicates <> '[]';--> statement-breakpoint
CREATE TABLE `policies` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`number` text NOT NULL,
	`number_key` text NOT NULL,
	`holder_name` text,
	`line` text NOT NULL,
	`effective_from` text NOT NULL,
	`effective_to` text NOT NULL,
	`cancelled_on` text,
	`limit_minor` integer,
	`deductible_minor` integer,
	`currency` text NOT NULL,
	`vins` text NOT NULL,
	`address` text,
	`jurisdiction` text,
	`position` text,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `policies_by_term` ON `policies` (`tenant_id`,`number_key`,`effective_from`);--> statement-breakpoint
CREATE TABLE `policy_keys` (
	`tenant_id` text NOT NULL,
	`key` text NOT NULL,
	`policy_id` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `key`, `policy_id`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`policy_id`) REFERENCES `policies`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `policy_keys_by_policy` ON `policy_keys` (`policy_id`);--> statement-breakpoint
CREATE TABLE `search_entries` (
	`id` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`subject` text NOT NULL,
	`text` text NOT NULL,
	`medical` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `search_by_claim` ON `search_entries` (`claim_id`,`subject`,`medical`);--> statement-breakpoint
CREATE TABLE `derivatives` (
	`tenant_id` text NOT NULL,
	`original_sha256` text NOT NULL,
	`variant` text NOT NULL,
	`sha256` text NOT NULL,
	`media_type` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `original_sha256`, `variant`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `evidence` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`parent_id` text,
	`role` text NOT NULL,
	`name` text NOT NULL,
	`sha256` text NOT NULL,
	`size` integer NOT NULL,
	`media_type` text NOT NULL,
	`kind` text NOT NULL,
	`state` text NOT NULL,
	`target` text,
	`mail_depth` integer NOT NULL,
	`reference_date` text NOT NULL,
	`message_id` text,
	`references` text NOT NULL,
	`details` text NOT NULL,
	`on_device` text,
	`perceptual_hash` text,
	`seal` text,
	`nonce` text,
	`statement` text,
	`timestamp` text,
	`redaction` text,
	`added_by` text NOT NULL,
	`under_pass` integer DEFAULT false NOT NULL,
	`received_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `evidence_id_unique` ON `evidence` (`id`);--> statement-breakpoint
CREATE INDEX `evidence_by_claim` ON `evidence` (`claim_id`);--> statement-breakpoint
CREATE INDEX `evidence_by_hash` ON `evidence` (`tenant_id`,`sha256`);--> statement-breakpoint
CREATE INDEX `evidence_by_nonce` ON `evidence` (`tenant_id`,`nonce`);--> statement-breakpoint
CREATE INDEX `evidence_by_message` ON `evidence` (`tenant_id`,`message_id`);--> statement-breakpoint
CREATE TABLE `evidence_texts` (
	`evidence_id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`text` text NOT NULL,
	`places` text,
	`spans` text NOT NULL,
	`sights` text,
	FOREIGN KEY (`evidence_id`) REFERENCES `evidence`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `candidates` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`candidate` text NOT NULL,
	`withdrawn_at` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `candidates_id_unique` ON `candidates` (`id`);--> statement-breakpoint
CREATE INDEX `candidates_by_claim` ON `candidates` (`claim_id`);--> statement-breakpoint
CREATE TABLE `facts` (
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`field` text NOT NULL,
	`value_key` text NOT NULL,
	`needs_review` integer NOT NULL,
	`fact` text NOT NULL,
	PRIMARY KEY(`claim_id`, `field`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `facts_by_value` ON `facts` (`tenant_id`,`field`,`value_key`);--> statement-breakpoint
CREATE INDEX `facts_to_review` ON `facts` (`tenant_id`) WHERE needs_review;--> statement-breakpoint
CREATE TABLE `accounts` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`account_id` text NOT NULL,
	`provider_id` text NOT NULL,
	`password` text,
	`access_token` text,
	`refresh_token` text,
	`id_token` text,
	`access_token_expires_at` integer,
	`refresh_token_expires_at` integer,
	`scope` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `accounts_by_user` ON `accounts` (`user_id`);--> statement-breakpoint
CREATE TABLE `second_factors` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`secret` text NOT NULL,
	`backup_codes` text NOT NULL,
	`verified` integer DEFAULT true,
	`failed_verification_count` integer DEFAULT 0,
	`locked_until` integer,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `second_factors_by_user` ON `second_factors` (`user_id`);--> statement-breakpoint
CREATE TABLE `sessions` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`token` text NOT NULL,
	`expires_at` integer NOT NULL,
	`ip_address` text,
	`user_agent` text,
	`vouched_in` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `sessions_token_unique` ON `sessions` (`token`);--> statement-breakpoint
CREATE INDEX `sessions_by_user` ON `sessions` (`user_id`);--> statement-breakpoint
CREATE TABLE `users` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`email` text NOT NULL,
	`email_verified` integer DEFAULT false NOT NULL,
	`image` text,
	`two_factor_enabled` integer DEFAULT false,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_email_unique` ON `users` (`email`);--> statement-breakpoint
CREATE TABLE `verifications` (
	`id` text PRIMARY KEY NOT NULL,
	`identifier` text NOT NULL,
	`value` text NOT NULL,
	`expires_at` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `verifications_by_identifier` ON `verifications` (`identifier`);--> statement-breakpoint
CREATE TABLE `imported_claims` (
	`claim_id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`import_id` text NOT NULL,
	`row` integer NOT NULL,
	`identity` text NOT NULL,
	`other_cells` text NOT NULL,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`import_id`) REFERENCES `imports`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `imported_by_identity` ON `imported_claims` (`tenant_id`,`identity`);--> statement-breakpoint
CREATE TABLE `imports` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`name` text NOT NULL,
	`sha256` text NOT NULL,
	`rows_sha256` text,
	`state` text NOT NULL,
	`failure` text,
	`choices` text NOT NULL,
	`survey` text,
	`tally` text NOT NULL,
	`created_by` text NOT NULL,
	`created_at` text NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `imports_by_tenant` ON `imports` (`tenant_id`,`created_at`);--> statement-breakpoint
CREATE TABLE `events` (
	`tenant_id` text NOT NULL,
	`stream` text NOT NULL,
	`sequence` integer NOT NULL,
	`type` text NOT NULL,
	`actor_id` text NOT NULL,
	`at` text NOT NULL,
	`payload` text,
	`salt` text,
	`payload_digest` text NOT NULL,
	`previous_hash` text NOT NULL,
	`hash` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `stream`, `sequence`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `events_by_time` ON `events` (`tenant_id`,`at`);--> statement-breakpoint
CREATE INDEX `events_denied` ON `events` (`tenant_id`,`at`) WHERE type = 'access.denied';--> statement-breakpoint
CREATE INDEX `events_of_links` ON `events` (`tenant_id`,`stream`,`sequence`) WHERE type = 'access.link';--> statement-breakpoint
CREATE TABLE `llm_answers` (
	`tenant_id` text NOT NULL,
	`key` text NOT NULL,
	`answer` text NOT NULL,
	`created_at` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `key`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `llm_answers_by_age` ON `llm_answers` (`created_at`);--> statement-breakpoint
CREATE TABLE `llm_usage` (
	`tenant_id` text NOT NULL,
	`month` text NOT NULL,
	`tokens` integer DEFAULT 0 NOT NULL,
	`requests` integer DEFAULT 0 NOT NULL,
	`cached` integer DEFAULT 0 NOT NULL,
	`over_budget` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`tenant_id`, `month`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `connections` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`name` text NOT NULL,
	`settings` text NOT NULL,
	`events` text NOT NULL,
	`active` integer NOT NULL,
	`trouble` text,
	`version` integer NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `connections_by_tenant` ON `connections` (`tenant_id`,`kind`);--> statement-breakpoint
CREATE TABLE `messages` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text,
	`purpose` text NOT NULL,
	`channel` text NOT NULL,
	`address` text NOT NULL,
	`name` text NOT NULL,
	`subject` text NOT NULL,
	`body` text NOT NULL,
	`link` text,
	`attachments` text NOT NULL,
	`fallback` text,
	`redact` integer NOT NULL,
	`no_bank` integer DEFAULT false NOT NULL,
	`status` text NOT NULL,
	`attempts` text NOT NULL,
	`sender_id` text,
	`author_id` text NOT NULL,
	`created_at` text NOT NULL,
	`read_at` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `messages_id_unique` ON `messages` (`id`);--> statement-breakpoint
CREATE UNIQUE INDEX `messages_by_sender` ON `messages` (`tenant_id`,`sender_id`);--> statement-breakpoint
CREATE INDEX `messages_by_claim` ON `messages` (`claim_id`);--> statement-breakpoint
CREATE INDEX `messages_by_status` ON `messages` (`tenant_id`,`status`);--> statement-breakpoint
CREATE INDEX `messages_by_address` ON `messages` (`tenant_id`,`address`,`status`);--> statement-breakpoint
CREATE TABLE `opt_outs` (
	`tenant_id` text NOT NULL,
	`phone` text NOT NULL,
	`since` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `phone`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `consents` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`party_id` text NOT NULL,
	`name` text NOT NULL,
	`purpose` text NOT NULL,
	`purpose_name` text NOT NULL,
	`data` text NOT NULL,
	`wording` text NOT NULL,
	`method` text NOT NULL,
	`state` text NOT NULL,
	`at` text NOT NULL,
	`until` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `consents_id_unique` ON `consents` (`id`);--> statement-breakpoint
CREATE INDEX `consents_by_claim` ON `consents` (`claim_id`);--> statement-breakpoint
CREATE TABLE `erasures` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`request` text,
	`reason` text NOT NULL,
	`state` text NOT NULL,
	`waits_for` text,
	`asked_by` text NOT NULL,
	`claims` text DEFAULT '[]' NOT NULL,
	`files` integer DEFAULT 0 NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `erasures_id_unique` ON `erasures` (`id`);--> statement-breakpoint
CREATE TABLE `feedback` (
	`position` integer PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`decision_key` text NOT NULL,
	`reading_key` text NOT NULL,
	`day` text NOT NULL,
	`lesson` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `feedback_decisionKey_unique` ON `feedback` (`decision_key`);--> statement-breakpoint
CREATE INDEX `feedback_by_day` ON `feedback` (`tenant_id`,`day`);--> statement-breakpoint
CREATE INDEX `feedback_by_reading` ON `feedback` (`reading_key`);--> statement-breakpoint
CREATE TABLE `reports` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`name` text NOT NULL,
	`query` text NOT NULL,
	`author_id` text NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `reports_by_tenant` ON `reports` (`tenant_id`,`name`);--> statement-breakpoint
CREATE TABLE `ruleset_drafts` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`document` text NOT NULL,
	`note` text,
	`based_on` integer NOT NULL,
	`editor_ids` text NOT NULL,
	`proposal` text,
	`declined` text,
	`updated_at` text NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `drafts_by_kind` ON `ruleset_drafts` (`tenant_id`,`kind`);--> statement-breakpoint
CREATE TABLE `rulesets` (
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`version` integer NOT NULL,
	`document` text NOT NULL,
	`note` text,
	`rolled_back` integer DEFAULT false NOT NULL,
	`tripped` integer DEFAULT false NOT NULL,
	`published_by` text NOT NULL,
	`approved_by` text,
	`published_at` text NOT NULL,
	`starts_at` text NOT NULL,
	`ends_at` text,
	`percent` integer,
	`open_claims` integer NOT NULL,
	PRIMARY KEY(`tenant_id`, `kind`, `version`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `checkpoints` (
	`tenant_id` text NOT NULL,
	`stream` text NOT NULL,
	`first` integer NOT NULL,
	`last` integer NOT NULL,
	`token` text NOT NULL,
	PRIMARY KEY(`tenant_id`, `stream`, `first`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `devices` (
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`member_id` text NOT NULL,
	`key_id` text NOT NULL,
	`name` text NOT NULL,
	`enrolled_at` text NOT NULL,
	`revoked_at` text,
	PRIMARY KEY(`member_id`, `key_id`),
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`member_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `devices_id_unique` ON `devices` (`id`);--> statement-breakpoint
CREATE TABLE `signing_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`public_key` text NOT NULL,
	`private_key` text,
	`created_at` text NOT NULL,
	`retired_at` text,
	`revoked_at` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `signing_keys_by_tenant` ON `signing_keys` (`tenant_id`);--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` text PRIMARY KEY NOT NULL,
	`tenant_id` text NOT NULL,
	`kind` text NOT NULL,
	`subject` text NOT NULL,
	`priority` integer NOT NULL,
	`available_at` text,
	`attempts` integer DEFAULT 0 NOT NULL,
	`last_error` text,
	`created_at` text NOT NULL,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `jobs_by_turn` ON `jobs` (`priority`,`available_at`);--> statement-breakpoint
CREATE INDEX `jobs_by_subject` ON `jobs` (`subject`);--> statement-breakpoint
CREATE TABLE `tasks` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`tenant_id` text NOT NULL,
	`claim_id` text NOT NULL,
	`key` text NOT NULL,
	`kind` text NOT NULL,
	`title` text NOT NULL,
	`detail` text,
	`status` text NOT NULL,
	`queue` text NOT NULL,
	`assignee_id` text,
	`priority` text NOT NULL,
	`due_at` text,
	`form` text,
	`outcomes` text NOT NULL,
	`answers` text NOT NULL,
	`outcome` text,
	`escalation` text,
	`version` integer NOT NULL,
	`created_at` text NOT NULL,
	`closed_at` text,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`claim_id`) REFERENCES `claims`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`assignee_id`) REFERENCES `members`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `tasks_id_unique` ON `tasks` (`id`);--> statement-breakpoint
CREATE UNIQUE INDEX `tasks_by_claim` ON `tasks` (`claim_id`,`key`);--> statement-breakpoint
CREATE INDEX `tasks_by_status` ON `tasks` (`tenant_id`,`status`,`position`);