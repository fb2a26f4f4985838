-- The ledger only grows. The one change allowed is erasure, which empties a payload and its salt and nothing else.
CREATE TRIGGER events_are_kept BEFORE DELETE ON events
BEGIN
  SELECT RAISE(ABORT, 'Ledger entries cannot be deleted');
END;
--> statement-breakpoint
CREATE TRIGGER events_are_final BEFORE UPDATE ON events
WHEN NEW.payload IS NOT NULL OR NEW.salt IS NOT NULL
  OR (NEW.tenant_id, NEW.stream, NEW.sequence, NEW.type, NEW.actor_id, NEW.at, NEW.payload_digest, NEW.previous_hash, NEW.hash)
  IS NOT (OLD.tenant_id, OLD.stream, OLD.sequence, OLD.type, OLD.actor_id, OLD.at, OLD.payload_digest, OLD.previous_hash, OLD.hash)
BEGIN
  SELECT RAISE(ABORT, 'Ledger entries cannot be changed');
END;
--> statement-breakpoint
CREATE TRIGGER checkpoints_are_kept BEFORE DELETE ON checkpoints
BEGIN
  SELECT RAISE(ABORT, 'Checkpoints cannot be deleted');
END;
--> statement-breakpoint
CREATE TRIGGER checkpoints_are_final BEFORE UPDATE ON checkpoints
BEGIN
  SELECT RAISE(ABORT, 'Checkpoints cannot be changed');
END;
--> statement-breakpoint
-- Trigrams, so that part of a VIN or of a policy number is found.
CREATE VIRTUAL TABLE search_index USING fts5(text, content = 'search_entries', content_rowid = 'id', tokenize = 'trigram');
--> statement-breakpoint
CREATE TRIGGER search_entry_added AFTER INSERT ON search_entries
BEGIN
  INSERT INTO search_index (rowid, text) VALUES (NEW.id, NEW.text);
END;
--> statement-breakpoint
CREATE TRIGGER search_entry_removed AFTER DELETE ON search_entries
BEGIN
  INSERT INTO search_index (search_index, rowid, text) VALUES ('delete', OLD.id, OLD.text);
END;
